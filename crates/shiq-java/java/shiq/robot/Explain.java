package shiq.robot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.apache.commons.cli.CommandLine;
import org.obolibrary.robot.CommandLineHelper;
import org.obolibrary.robot.ExplainCommand;
import org.obolibrary.robot.ExplainOperation;
import org.obolibrary.robot.IOHelper;
import org.obolibrary.robot.OntologyHelper;
import org.obolibrary.robot.QuotedEntityChecker;
import org.obolibrary.robot.providers.CURIEShortFormProvider;
import org.semanticweb.owl.explanation.api.Explanation;
import org.semanticweb.owlapi.manchestersyntax.parser.ManchesterOWLSyntaxInlineAxiomParser;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.util.SimpleShortFormProvider;

/** {@code robot shiq:explain}. It is public only so that ROBOT can load it. */
public final class Explain extends ShiqCommand {
    private static final String RANDOM = "random:";

    /** Called by ROBOT. */
    public Explain() {
        super(new ExplainCommand());
    }

    @Override
    OWLOntology run(OWLOntology ontology, CommandLine line, IOHelper io) throws Exception {
        String mode = line.getOptionValue("mode", "entailment");
        String which = line.getOptionValue("unsatisfiable", "");
        String report = line.getOptionValue("explanation");
        int max = number("--max", line.getOptionValue("max", "1"));
        Set<Explanation<OWLAxiom>> found = Set.of();
        OWLReasoner reasoner = SHIQ.createReasoner(ontology);
        try {
            if (mode.equals("entailment")) {
                found = ExplainOperation.explain(axiom(ontology, line, io), ontology, SHIQ, max);
            } else if (mode.equals("inconsistency")) {
                found = reasoner.isConsistent() ? found : ExplainOperation.explainInconsistent(ontology, SHIQ, max);
            } else if (!mode.equals("unsatisfiability")) {
                throw new IllegalArgumentException("--mode takes entailment, inconsistency or unsatisfiability");
            } else if (!which.equals("list")) {
                found = explainUnsatisfiable(reasoner, which, max);
            } else if (report != null) {
                Files.write(Path.of(report), unsatisfiableNames(reasoner));
                return axiomsOf(found, ontology);
            }
        } finally {
            reasoner.dispose();
        }
        if (report != null) {
            Files.writeString(Path.of(report), markdown(found, ontology));
        }
        return axiomsOf(found, ontology);
    }

    private static int number(String option, String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException notANumber) {
            throw new IllegalArgumentException(option + " needs a whole number, not '" + text + "'");
        }
    }

    private static OWLAxiom axiom(OWLOntology ontology, CommandLine line, IOHelper io) {
        OWLDataFactory factory = ontology.getOWLOntologyManager().getOWLDataFactory();
        QuotedEntityChecker names = new QuotedEntityChecker();
        names.setIOHelper(io);
        names.addProvider(new SimpleShortFormProvider());
        names.addProperty(factory.getRDFSLabel());
        names.addAll(ontology);
        String text = CommandLineHelper.getRequiredValue(line, "axiom", "give the --axiom to explain, or a --mode");
        return new ManchesterOWLSyntaxInlineAxiomParser(factory, names).parse(text);
    }

    private static Set<Explanation<OWLAxiom>> explainUnsatisfiable(OWLReasoner reasoner, String which, int max) {
        OWLOntology ontology = reasoner.getRootOntology();
        switch (which) {
            case "all":
                return ExplainOperation.explainUnsatisfiableClasses(ontology, reasoner, SHIQ, max);
            case "root":
                return ExplainOperation.explainRootUnsatisfiableClasses(ontology, reasoner, SHIQ, max);
            case "most_general":
                return ExplainOperation.explainMostGeneralUnsatisfiableClasses(ontology, reasoner, SHIQ, max);
            default:
                if (!which.startsWith(RANDOM)) {
                    throw new IllegalArgumentException(
                            "--unsatisfiable takes all, root, most_general, list or random:N");
                }
                int classes = number("--unsatisfiable " + RANDOM, which.substring(RANDOM.length()));
                return ExplainOperation.explainUnsatisfiableClasses(ontology, reasoner, SHIQ, max, classes);
        }
    }

    private static List<String> unsatisfiableNames(OWLReasoner reasoner) throws IOException {
        return reasoner.getUnsatisfiableClasses().getEntitiesMinusBottom().stream()
                .map(new CURIEShortFormProvider(new IOHelper().getPrefixes())::getShortForm)
                .sorted()
                .collect(Collectors.toList());
    }

    private static String markdown(Set<Explanation<OWLAxiom>> explanations, OWLOntology ontology) {
        if (explanations.isEmpty()) {
            return "No explanations found.";
        }
        OWLOntologyManager manager = ontology.getOWLOntologyManager();
        StringJoiner sections = new StringJoiner("\n\n\n");
        Map<OWLAxiom, Integer> uses = new HashMap<>();
        for (Explanation<OWLAxiom> explanation : explanations) {
            sections.add(ExplainOperation.renderExplanationAsMarkdown(explanation, manager));
            explanation.getAxioms().forEach(axiom -> uses.merge(axiom, 1, Integer::sum));
        }
        return sections + ExplainOperation.renderAxiomImpactSummary(uses, ontology, manager);
    }

    /** The axioms of the explanations, with the labels of their entities. */
    private static OWLOntology axiomsOf(Set<Explanation<OWLAxiom>> explanations, OWLOntology source)
            throws OWLOntologyCreationException {
        OWLOntologyManager manager = source.getOWLOntologyManager();
        Set<OWLAxiom> axioms = new HashSet<>();
        explanations.forEach(explanation -> axioms.addAll(explanation.getAxioms()));
        Set<IRI> names = new HashSet<>();
        axioms.forEach(axiom -> axiom.getSignature().forEach(entity -> names.add(entity.getIRI())));
        axioms.addAll(
                OntologyHelper.getAnnotationAxioms(source, Set.of(manager.getOWLDataFactory().getRDFSLabel()), names));
        return manager.createOntology(axioms);
    }
}
