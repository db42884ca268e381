import java.io.File;
import java.util.Set;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import shiq.owlapi.ShiqReasonerFactory;

/** Small ontologies and names for the tests, which run in the root of the repository. */
final class Ontologies {
    static final OWLReasonerFactory SHIQ = new ShiqReasonerFactory();
    static final OWLDataFactory FACTORY = OWLManager.getOWLDataFactory();
    static final String ORCHESTRA = "crates/shiq-java/tests/orchestra.ofn";
    static final String PREFIX = "urn:test:";

    private Ontologies() {}

    static OWLOntology load(String path) throws OWLOntologyCreationException {
        return OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File(path));
    }

    static OWLOntology parse(String axioms) throws OWLOntologyCreationException {
        String text = "Prefix(:=<" + PREFIX + ">) Ontology(" + axioms + ")";
        return OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(
                new StringDocumentSource(text, IRI.create("urn:text"), new FunctionalSyntaxDocumentFormat(), null));
    }

    static OWLAxiom axiom(String text) throws OWLOntologyCreationException {
        return parse(text).getAxioms().iterator().next();
    }

    static OWLClassExpression expression(String text) throws OWLOntologyCreationException {
        return ((OWLSubClassOfAxiom) axiom("SubClassOf(" + text + " owl:Thing)")).getSubClass();
    }

    static OWLClass type(String name) {
        return FACTORY.getOWLClass(IRI.create(PREFIX + name));
    }

    static OWLObjectProperty link(String name) {
        return FACTORY.getOWLObjectProperty(IRI.create(PREFIX + name));
    }

    static OWLDataProperty attribute(String name) {
        return FACTORY.getOWLDataProperty(IRI.create(PREFIX + name));
    }

    static OWLNamedIndividual individual(String name) {
        return FACTORY.getOWLNamedIndividual(IRI.create(PREFIX + name));
    }

    static Set<String> names(Set<? extends OWLObject> entities) {
        return entities.stream().map(entity -> entity.toString().replaceAll("<" + PREFIX + "(.*)>", "$1"))
                .collect(Collectors.toSet());
    }
}
