//! `shiq explain`.

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use shiq_core::Claim;
use shiq_owl::unstable::{AskedAxiom, Detail, explain_claim, find_repairs, rank_axioms};
use shiq_owl::{Annotations, Example, Explanation, Ontology, RootCause};

use crate::arguments::{self, Input};
use crate::failure::Failure;
use crate::output::Out;
use crate::render::explanation::{incoherence, repairs};
use crate::render::{example, explanation, harmless, json};
use crate::session::{Outcome, Session, Verdict};

/// How many repairs are given unless --max says otherwise.
const REPAIRS: u32 = 3;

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
    /// Explain why this axiom follows, or why it does not, such as 'ada ordered cake'
    #[arg(long, value_name = "AXIOM", conflicts_with = "class")]
    axiom: Option<String>,
    /// Find smallest sets of axioms whose removal ends the inconsistency, or makes every class satisfiable
    #[arg(long, conflicts_with_all = ["class", "axiom"])]
    repair: bool,
    /// With --repair: after trying this many sets of axioms, settle for a repair that may not be smallest
    #[arg(long, value_name = "N", default_value_t = 200, requires = "repair")]
    budget: u32,
    /// Give up to this many justifications of each result [default: 1], or repairs [default: 3]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    max: Option<u32>,
    /// List every unsatisfiable class, and show the links of an example that do not bear on the question too
    #[arg(long)]
    all: bool,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// For people, in Manchester syntax with labels
    #[default]
    Text,
    /// The axioms of the justifications, or of the first repair, as a document in the functional syntax
    Ofn,
    /// For programs
    Json,
    /// The counter-example, as a graph for Graphviz
    Dot,
}

/// What the options ask about.
enum Subject {
    Claim(Claim),
    Axiom(AskedAxiom),
}

/// A subject, with the sentences that state it and deny it.
struct Question {
    subject: Subject,
    statement: String,
    denial: String,
    /// What a counter-example shows. For a claim about classes, it is said of the first element.
    evidence: String,
}

impl Question {
    fn inconsistency() -> Question {
        Question {
            subject: Subject::Claim(Claim::Inconsistent),
            statement: "The knowledge base is inconsistent".to_owned(),
            denial: String::new(),
            evidence: String::new(),
        }
    }

    /// The two sentences that introduce a counter-example, without the last full stop.
    fn caption(&self, ontology: &Ontology, found: &Example) -> [String; 2] {
        let subject = match self.subject {
            Subject::Claim(Claim::Unsatisfiable(_)) => example::subject(found) + " ",
            _ => String::new(),
        };
        let opening = example::opening(ontology);
        [format!("{}.", self.denial), format!("{opening}, and {subject}{}", self.evidence)]
    }
}

impl Explain {
    pub fn run(self, session: &Session) -> Outcome {
        session.ask(&self.input, arguments::Format::Text, Annotations::Labels, |ontology| {
            if self.repair {
                return self.repairs(session, ontology);
            }
            let asked = self.question(ontology)?;
            match asked {
                _ if !ontology.reasoner().is_consistent()? => {
                    self.answer(session, ontology, &Question::inconsistency())
                }
                Some(question) => self.answer(session, ontology, &question),
                None => self.unsatisfiable_classes(session, ontology),
            }
        })
    }

    fn justifications(&self) -> usize {
        self.max.unwrap_or(1) as usize
    }

    fn question(&self, ontology: &mut Ontology) -> Result<Option<Question>, Failure> {
        if let Some(axiom) = &self.axiom {
            return Ok(Some(Question {
                subject: Subject::Axiom(AskedAxiom::read(ontology, axiom)?),
                statement: format!("`{axiom}` follows"),
                denial: format!("`{axiom}` does not follow"),
                evidence: format!("`{axiom}` is false"),
            }));
        }
        let Some(class) = &self.class else { return Ok(None) };
        let concept = ontology.class_expression(class)?;
        Ok(Some(if let Some(name) = &self.individual {
            Question {
                subject: Subject::Claim(Claim::Instance(ontology.individual(name)?, concept)),
                statement: format!("{name} is an instance of {class}"),
                denial: format!("{name} need not be an instance of {class}"),
                evidence: format!("{name} is not an instance of {class}"),
            }
        } else if let Some(superclass) = &self.superclass {
            let outside = !ontology.class_expression(superclass)?;
            let exceptions = ontology.reasoner().concepts().and([concept, outside]);
            Question {
                subject: Subject::Claim(Claim::Unsatisfiable(exceptions)),
                statement: format!("{class} is subsumed by {superclass}"),
                denial: format!("{class} is not subsumed by {superclass}"),
                evidence: format!("is an instance of {class} but not of {superclass}"),
            }
        } else {
            Question {
                subject: Subject::Claim(Claim::Unsatisfiable(concept)),
                statement: format!("{class} can have no instance"),
                denial: format!("{class} can have an instance"),
                evidence: format!("is an instance of {class}"),
            }
        }))
    }

    fn answer(&self, session: &Session, ontology: &mut Ontology, question: &Question) -> Outcome {
        let is_whole = self.all || matches!(self.format, Format::Json);
        let (max, detail) =
            (self.justifications(), if is_whole { Detail::Whole } else { Detail::Relevant });
        let explanation = match &question.subject {
            Subject::Claim(claim) => Some(explain_claim(ontology, *claim, max, detail)?),
            Subject::Axiom(axiom) => axiom.explain(ontology, max, detail)?,
        };
        let follows = matches!(explanation, Some(Explanation::Follows(_)));
        // As `check` answers: a class alone asks whether it is satisfiable.
        let refuting =
            self.individual.is_some() || self.superclass.is_some() || self.axiom.is_some();
        let verdict = match question.subject {
            Subject::Claim(Claim::Inconsistent) => Verdict::INCONSISTENT,
            _ => Verdict::yes_or_no(follows == refuting, refuting),
        };
        match self.format {
            Format::Dot if follows => return Err(no_graph(&question.statement)),
            Format::Dot if explanation.is_none() => {
                return Err(no_graph(&format!("{}, but {NO_EXAMPLE}", question.denial)));
            }
            Format::Ofn if !follows => {
                log::warn!("no axioms give this answer; --format text shows an example instead");
            }
            _ => {}
        }
        if !follows && !ontology.is_complete() {
            log::warn!(
                "`{}` is not certain: what was set aside could rule the example out",
                verdict.word
            );
        }
        session.print_whole(|out| self.print(out, ontology, question, verdict, &explanation))?;
        Ok(verdict.is_yes)
    }

    fn print(
        &self,
        out: &mut Out,
        ontology: &Ontology,
        question: &Question,
        verdict: Verdict,
        explanation: &Option<Explanation>,
    ) -> io::Result<()> {
        let (justifications, found) = match explanation {
            Some(Explanation::Follows(justifications)) => (&justifications[..], None),
            Some(Explanation::CounterExample(example)) => (&[][..], Some(example)),
            None => (&[][..], None),
        };
        match (self.format, found) {
            (Format::Ofn, _) => match question.subject {
                Subject::Claim(claim) => {
                    ontology.write_justifications_of(claim, justifications, out)
                }
                Subject::Axiom(_) => ontology.write_justifications(justifications, out),
            },
            (Format::Json, _) => {
                explanation::open_json(out, ontology, verdict)?;
                let all = justifications.iter().map(explanation::justification_json);
                json::list(out, "justifications", all)?;
                write!(out, ",\"example\":{}", found.map(example::json).unwrap_or_default())?;
                json::close(out)
            }
            (Format::Dot, Some(found)) => {
                let [denial, evidence] = question.caption(ontology, found);
                example::dot(out, found, [denial, evidence + "."])
            }
            (Format::Text, Some(found)) => {
                let [denial, evidence] = question.caption(ontology, found);
                writeln!(out, "{}\n{}\n{}:", verdict.word, harmless(&denial), harmless(&evidence))?;
                example::text(out, found)
            }
            (Format::Text | Format::Dot, None) if explanation.is_none() => {
                writeln!(out, "{}\n{}, but {NO_EXAMPLE}.", verdict.word, harmless(&question.denial))
            }
            (Format::Text | Format::Dot, None) => {
                writeln!(out, "{}\n{}, because:", verdict.word, harmless(&question.statement))?;
                explanation::justifications(out, justifications)
            }
        }
    }

    fn unsatisfiable_classes(&self, session: &Session, ontology: &mut Ontology) -> Outcome {
        if let Format::Dot = self.format {
            return Err(no_graph("neither --class nor --axiom was given"));
        }
        let roots = ontology.root_causes(self.justifications())?;
        if let Format::Ofn = self.format {
            let justifications = roots.iter().flat_map(|root: &RootCause| &root.justifications);
            session.print_whole(|out| ontology.write_justifications(justifications, out))?;
            return Ok(true);
        }
        let ranking = rank_axioms(ontology)?;
        session.print_whole(|out| match self.format {
            Format::Json => {
                explanation::open_json(out, ontology, CONSISTENT)?;
                incoherence::json(out, &roots, &ranking)?;
                json::close(out)
            }
            _ if roots.is_empty() => all_is_well(out, ontology),
            _ => incoherence::text(out, &roots, &ranking, self.all),
        })?;
        Ok(true)
    }

    fn repairs(&self, session: &Session, ontology: &mut Ontology) -> Outcome {
        if let Format::Dot = self.format {
            return Err(no_graph("--repair lists axioms"));
        }
        let max = if let Format::Ofn = self.format { 1 } else { self.max.unwrap_or(REPAIRS) };
        let found = find_repairs(ontology, max as usize, self.budget as usize)?;
        let is_consistent = ontology.reasoner().is_consistent()?;
        let verdict = if is_consistent { CONSISTENT } else { Verdict::INCONSISTENT };
        if !found.sets.is_empty() && !ontology.is_complete() {
            log::warn!(
                "a repair may not be enough: what was set aside could cause further problems"
            );
        }
        session.print_whole(|out| match self.format {
            Format::Ofn => found.write_first(ontology, out),
            Format::Json => {
                explanation::open_json(out, ontology, verdict)?;
                repairs::json(out, &found)?;
                json::close(out)
            }
            _ if found.sets.is_empty() => all_is_well(out, ontology),
            _ => repairs::text(out, &found, max as usize, self.budget),
        })?;
        Ok(verdict.is_yes)
    }
}

const CONSISTENT: Verdict = Verdict { word: "consistent", is_yes: true, is_refutation: false };

const NO_EXAMPLE: &str = "no example can be shown for this kind of axiom";

fn all_is_well(out: &mut Out, ontology: &Ontology) -> io::Result<()> {
    if ontology.is_complete() {
        writeln!(out, "The knowledge base is consistent, and every class can have an instance.")
    } else {
        writeln!(out, "No inconsistency or unsatisfiable class was found in what was kept.")
    }
}

fn no_graph(reason: &str) -> Failure {
    Failure::Usage(format!(
        "{reason}, so there is no counter-example for --format dot to draw; use text, ofn or json"
    ))
}
