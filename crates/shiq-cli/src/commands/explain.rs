//! `shiq explain`.

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use shiq_core::Claim;
use shiq_owl::{Annotations, Example, Explanation, Ontology, RootCause};

use crate::arguments::{self, Input};
use crate::failure::Failure;
use crate::output::Out;
use crate::render::{example, explanation, harmless, json};
use crate::session::{Outcome, Session, Verdict};

#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    input: Input,
    /// A class expression in Manchester syntax. Alone, it asks: why can this have an instance, or not?
    #[arg(long, value_name = "EXPR")]
    class: Option<String>,
    /// Explain why this individual is in the class, or why it need not be
    #[arg(long, value_name = "NAME", requires = "class")]
    individual: Option<String>,
    /// Explain why the class is subsumed by this one, or why it is not
    #[arg(long = "super", value_name = "EXPR", requires = "class", conflicts_with = "individual")]
    superclass: Option<String>,
    /// Give up to this many justifications of each result
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    max: u32,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// For people, in Manchester syntax with labels
    #[default]
    Text,
    /// The justifications' axioms, as a document in the functional syntax
    Ofn,
    /// For programs
    Json,
    /// The counter-example, as a graph for Graphviz
    Dot,
}

/// A claim, with the sentences that state it and deny it.
struct Question {
    claim: Claim,
    statement: String,
    denial: String,
    /// What the subject of a counter-example is.
    evidence: &'static str,
}

impl Question {
    fn caption(&self, found: &Example) -> String {
        let subject = match self.claim {
            Claim::Instance(..) => "it".to_owned(),
            _ => example::subject(found),
        };
        format!("{}. Here {subject} is {}", self.denial, self.evidence)
    }
}

impl Explain {
    pub fn run(self, session: &Session) -> Outcome {
        session.ask(&self.input, arguments::Format::Text, Annotations::Labels, |ontology| {
            let asked = self.question(ontology)?;
            let question = match asked {
                _ if !ontology.reasoner().is_consistent()? => Question {
                    claim: Claim::Inconsistent,
                    statement: "The knowledge base is inconsistent".to_owned(),
                    denial: String::new(),
                    evidence: "",
                },
                Some(question) => question,
                None => return self.unsatisfiable_classes(session, ontology),
            };
            let explanation = ontology.explain(question.claim, self.max as usize)?;
            let follows = matches!(explanation, Explanation::Follows(_));
            // As `check` answers: a class alone asks whether it is satisfiable.
            let refuting = self.individual.is_some() || self.superclass.is_some();
            let verdict = match question.claim {
                Claim::Inconsistent => Verdict::INCONSISTENT,
                _ => Verdict::yes_or_no(follows == refuting, refuting),
            };
            match self.format {
                Format::Dot if follows => return Err(no_graph(&question.statement)),
                Format::Ofn if !follows => {
                    log::warn!(
                        "no axioms give this answer; --format text shows an example instead"
                    );
                }
                _ => {}
            }
            if !follows && !ontology.is_complete() {
                log::warn!(
                    "`{}` is not certain: what was set aside could rule the example out",
                    verdict.word
                );
            }
            session
                .print_whole(|out| self.print(out, ontology, &question, verdict, &explanation))?;
            Ok(verdict.is_yes)
        })
    }

    fn question(&self, ontology: &mut Ontology) -> Result<Option<Question>, Failure> {
        let Some(class) = &self.class else { return Ok(None) };
        let concept = ontology.class_expression(class)?;
        Ok(Some(if let Some(name) = &self.individual {
            Question {
                claim: Claim::Instance(ontology.individual(name)?, concept),
                statement: format!("{name} is an instance of {class}"),
                denial: format!("{name} need not be an instance of {class}"),
                evidence: "not",
            }
        } else if let Some(superclass) = &self.superclass {
            let outside = !ontology.class_expression(superclass)?;
            Question {
                claim: Claim::Unsatisfiable(ontology.reasoner().concepts().and([concept, outside])),
                statement: format!("{class} is subsumed by {superclass}"),
                denial: format!("{class} is not subsumed by {superclass}"),
                evidence: "the one but not the other",
            }
        } else {
            Question {
                claim: Claim::Unsatisfiable(concept),
                statement: format!("{class} can have no instance"),
                denial: format!("{class} can have an instance"),
                evidence: "one",
            }
        }))
    }

    fn print(
        &self,
        out: &mut Out,
        ontology: &Ontology,
        question: &Question,
        verdict: Verdict,
        explanation: &Explanation,
    ) -> io::Result<()> {
        let (justifications, found) = match explanation {
            Explanation::Follows(justifications) => (&justifications[..], None),
            Explanation::CounterExample(example) => (&[][..], Some(example)),
        };
        match (self.format, found) {
            (Format::Ofn, _) => {
                ontology.write_justifications_of(question.claim, justifications, out)
            }
            (Format::Json, _) => {
                open_json(out, ontology, verdict)?;
                let all = justifications.iter().map(explanation::justification_json);
                json::list(out, "justifications", all)?;
                write!(out, ",\"example\":{}", found.map(example::json).unwrap_or_default())?;
                json::close(out)
            }
            (Format::Dot, Some(found)) => {
                example::dot(out, found, &format!("{}.", question.caption(found)))
            }
            (Format::Text, Some(found)) => {
                let kept = if ontology.is_complete() { "" } else { "that was kept " };
                writeln!(
                    out,
                    "{}\n{}, and no axiom {kept}is broken:",
                    verdict.word,
                    harmless(&question.caption(found))
                )?;
                example::text(out, found)
            }
            (Format::Text | Format::Dot, None) => {
                writeln!(out, "{}\n{}, because:", verdict.word, harmless(&question.statement))?;
                explanation::justifications(out, justifications)
            }
        }
    }

    fn unsatisfiable_classes(&self, session: &Session, ontology: &mut Ontology) -> Outcome {
        if let Format::Dot = self.format {
            return Err(no_graph("no --class was given"));
        }
        let roots = ontology.root_causes(self.max as usize)?;
        let justifications = roots.iter().flat_map(|root: &RootCause| &root.justifications);
        session.print_whole(|out| match self.format {
            Format::Ofn => ontology.write_justifications(justifications, out),
            Format::Json => {
                let verdict = Verdict { word: "consistent", is_yes: true, is_refutation: false };
                open_json(out, ontology, verdict)?;
                json::list(out, "roots", roots.iter().map(explanation::root_cause_json))?;
                json::close(out)
            }
            _ if !roots.is_empty() => explanation::root_causes(out, &roots),
            _ if ontology.is_complete() => {
                writeln!(
                    out,
                    "The knowledge base is consistent, and every class can have an instance."
                )
            }
            _ => {
                writeln!(out, "No inconsistency or unsatisfiable class was found in what was kept.")
            }
        })?;
        Ok(true)
    }
}

fn open_json(out: &mut Out, ontology: &Ontology, verdict: Verdict) -> io::Result<()> {
    json::open(out, ontology.is_complete())?;
    let is_certain = verdict.is_certain(ontology);
    write!(out, ",\"answer\":\"{}\",\"certain\":{is_certain}", verdict.word)
}

fn no_graph(reason: &str) -> Failure {
    Failure::Usage(format!(
        "{reason}, so there is no counter-example for --format dot to draw; use text, ofn or json"
    ))
}
