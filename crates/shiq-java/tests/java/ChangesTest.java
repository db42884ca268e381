import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.Test;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.model.parameters.Imports;
import org.semanticweb.owlapi.reasoner.*;

/** What a reasoner sees of the changes to its ontologies, and when. */
public final class ChangesTest {
    private final OWLOntology ontology = Ontologies.parse("SubClassOf(:A :B)");
    private final OWLOntologyManager manager = ontology.getOWLOntologyManager();
    private final OWLAxiom step = Ontologies.axiom("SubClassOf(:B :C)");
    private final OWLAxiom consequence = Ontologies.axiom("SubClassOf(:A :C)");

    public ChangesTest() throws Exception {}

    @Test
    public void aBufferingReasonerSeesAChangeOnlyAfterAFlush() {
        OWLReasoner reasoner = Ontologies.SHIQ.createReasoner(ontology);
        manager.addAxiom(ontology, step);
        assertEquals(List.of(new AddAxiom(ontology, step)), reasoner.getPendingChanges());
        assertEquals(Set.of(step), reasoner.getPendingAxiomAdditions());
        assertFalse(reasoner.isEntailed(consequence));
        reasoner.flush();
        assertEquals(List.of(), reasoner.getPendingChanges());
        manager.removeAxiom(ontology, step);
        assertEquals(Set.of(step), reasoner.getPendingAxiomRemovals());
        assertTrue(reasoner.isEntailed(consequence));
        reasoner.flush();
        assertFalse(reasoner.isEntailed(consequence));
    }

    @Test
    public void aNonBufferingReasonerSeesAChangeAtOnce() {
        OWLReasoner reasoner = Ontologies.SHIQ.createNonBufferingReasoner(ontology);
        assertEquals(BufferingMode.NON_BUFFERING, reasoner.getBufferingMode());
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        manager.addAxiom(ontology, step);
        assertFalse(reasoner.isPrecomputed(InferenceType.CLASS_HIERARCHY));
        assertEquals(List.of(), reasoner.getPendingChanges());
        assertTrue(reasoner.isEntailed(consequence));
    }

    @Test
    public void annotationsAndUndoneChangesKeepTheWork() throws Exception {
        OWLReasoner reasoner = Ontologies.SHIQ.createReasoner(ontology);
        for (InferenceType type : reasoner.getPrecomputableInferenceTypes()) {
            assertFalse(reasoner.isPrecomputed(type));
            reasoner.precomputeInferences(type);
        }
        manager.addAxiom(ontology, Ontologies.axiom("AnnotationAssertion(rdfs:label :A \"a\")"));
        assertEquals(List.of(), reasoner.getPendingChanges());
        manager.addAxiom(ontology, step);
        manager.removeAxiom(ontology, step);
        assertEquals(Set.of(), reasoner.getPendingAxiomAdditions());
        reasoner.flush();
        assertTrue(reasoner.getPrecomputableInferenceTypes().stream().allMatch(reasoner::isPrecomputed));
    }

    @Test
    public void anAxiomStaysWhileAnAnnotatedCopyDoes() throws Exception {
        OWLAxiom copy = Ontologies.axiom("SubClassOf(Annotation(rdfs:comment \"why\") :B :C)");
        manager.addAxioms(ontology, Set.of(step, copy));
        OWLReasoner reasoner = Ontologies.SHIQ.createNonBufferingReasoner(ontology);
        manager.removeAxiom(ontology, step);
        assertTrue(reasoner.isEntailed(consequence));
        manager.removeAxiom(ontology, copy);
        assertFalse(reasoner.isEntailed(consequence));
    }

    @Test
    public void onlyTheImportsClosureCounts() throws Exception {
        IRI name = IRI.create("urn:test:other");
        OWLOntology other = manager.createOntology(name);
        OWLReasoner reasoner = Ontologies.SHIQ.createNonBufferingReasoner(ontology);
        manager.addAxiom(other, step);
        assertFalse(reasoner.isEntailed(consequence));
        OWLImportsDeclaration declaration = Ontologies.FACTORY.getOWLImportsDeclaration(name);
        manager.applyChange(new AddImport(ontology, declaration));
        assertTrue(reasoner.isEntailed(consequence));
        manager.removeAxiom(other, step);
        assertFalse(reasoner.isEntailed(consequence));
        manager.addAxiom(other, step);
        assertTrue(reasoner.isEntailed(consequence));
        manager.applyChange(new RemoveImport(ontology, declaration));
        assertFalse(reasoner.isEntailed(consequence));
    }

    @Test
    public void eachUpdateAgreesWithAFreshReasoner() throws Exception {
        OWLOntology edited = Ontologies.load(Ontologies.ORCHESTRA);
        List<OWLAxiom> pool = new ArrayList<>(new TreeSet<>(edited.getABoxAxioms(Imports.EXCLUDED)));
        edited.getOWLOntologyManager().removeAxioms(edited, Set.copyOf(pool));
        OWLReasoner updated = Ontologies.SHIQ.createNonBufferingReasoner(edited);
        Random random = new Random(1);
        for (int round = 0; round < 60; round++) {
            OWLAxiom axiom = pool.get(random.nextInt(pool.size()));
            edited.getOWLOntologyManager().applyChange(
                    edited.containsAxiom(axiom) ? new RemoveAxiom(edited, axiom) : new AddAxiom(edited, axiom));
            OWLReasoner fresh = Ontologies.SHIQ.createReasoner(edited);
            for (OWLClass type : edited.getClassesInSignature()) {
                assertEquals(axiom + " " + type, fresh.getInstances(type, true), updated.getInstances(type, true));
            }
            fresh.dispose();
        }
    }
}
