package shiq.owlapi;

import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasoner;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import org.semanticweb.owlapi.reasoner.SimpleConfiguration;

/**
 * Makes reasoners for OWL 2 DL with SWRL rules. A reasoner does no work until it is first asked. If the ontology is
 * outside that logic, every question then fails with a message that shows the axioms at fault.
 */
public final class ShiqReasonerFactory implements OWLReasonerFactory {
    /** A factory has no settings. */
    public ShiqReasonerFactory() {}

    @Override
    public String getReasonerName() {
        return ShiqReasoner.NAME;
    }

    @Override
    public OWLReasoner createReasoner(OWLOntology ontology) {
        return createReasoner(ontology, new SimpleConfiguration());
    }

    @Override
    public OWLReasoner createReasoner(OWLOntology ontology, OWLReasonerConfiguration configuration) {
        return new ShiqReasoner(ontology, configuration, BufferingMode.BUFFERING);
    }

    @Override
    public OWLReasoner createNonBufferingReasoner(OWLOntology ontology) {
        return createNonBufferingReasoner(ontology, new SimpleConfiguration());
    }

    @Override
    public OWLReasoner createNonBufferingReasoner(OWLOntology ontology, OWLReasonerConfiguration configuration) {
        return new ShiqReasoner(ontology, configuration, BufferingMode.NON_BUFFERING);
    }
}
