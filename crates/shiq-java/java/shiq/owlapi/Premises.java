package shiq.owlapi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyChange;
import org.semanticweb.owlapi.model.OWLOntologyChangeListener;

/**
 * The logical axioms and declarations of an imports closure as they were at the last flush, and the changes since.
 * The listener takes no lock, so an editor never waits for the reasoner.
 */
final class Premises implements OWLOntologyChangeListener {
    /** Axioms without their annotations. */
    static final class Difference {
        final Set<OWLAxiom> added = new HashSet<>();
        final Set<OWLAxiom> removed = new HashSet<>();
    }

    private final OWLOntology root;
    private final Queue<OWLOntologyChange> pending = new ConcurrentLinkedQueue<>();
    private Set<OWLOntology> closure = Set.of();
    private final Set<OWLAxiom> stated = new HashSet<>();
    /** For each axiom without annotations, how many of the stated ones say it. */
    private final Map<OWLAxiom, Integer> copies = new HashMap<>();
    /** Null until it is needed. */
    private Set<OWLEntity> signature;

    Premises(OWLOntology root) {
        this.root = root;
    }

    @Override
    public void ontologiesChanged(List<? extends OWLOntologyChange> changes) {
        Set<OWLOntology> watched = currentClosure();
        for (OWLOntologyChange change : changes) {
            boolean matters = change.isImportChange() || change.isAxiomChange() && matters(change.getAxiom());
            if (matters && watched.contains(change.getOntology())) {
                pending.add(change);
            }
        }
    }

    List<OWLOntologyChange> pendingChanges() {
        return new ArrayList<>(pending);
    }

    /** What a flush would change. */
    synchronized Difference pendingDifference() {
        return difference(recount(toggled(pendingChanges(), currentClosure())));
    }

    /** Catches up with the ontologies, and returns what that changed. */
    synchronized Difference flush() {
        List<OWLOntologyChange> changes = new ArrayList<>();
        while (!pending.isEmpty()) {
            changes.add(pending.remove());
        }
        Set<OWLOntology> now = currentClosure();
        Set<OWLAxiom> toggled = toggled(changes, now);
        Map<OWLAxiom, Integer> counts = recount(toggled);
        Difference difference = difference(counts);
        closure = now;
        for (OWLAxiom axiom : toggled) {
            if (!stated.add(axiom)) {
                stated.remove(axiom);
            }
        }
        counts.forEach((axiom, count) -> copies.compute(axiom, (same, old) -> count == 0 ? null : count));
        if (!difference.removed.isEmpty()) {
            signature = null;
        } else if (signature != null) {
            difference.added.forEach(axiom -> signature.addAll(axiom.getSignature()));
        }
        return difference;
    }

    synchronized List<OWLAxiom> axioms() {
        return new ArrayList<>(copies.keySet());
    }

    synchronized boolean mentions(OWLEntity entity) {
        if (signature == null) {
            signature = new HashSet<>();
            copies.keySet().forEach(axiom -> signature.addAll(axiom.getSignature()));
        }
        return signature.contains(entity);
    }

    private static boolean matters(OWLAxiom axiom) {
        return axiom.isLogicalAxiom() || axiom.isOfType(AxiomType.DECLARATION);
    }

    /** By identity, since an ontology's equality is that of its name, which can change. */
    private Set<OWLOntology> currentClosure() {
        Set<OWLOntology> ontologies = Collections.newSetFromMap(new IdentityHashMap<>());
        ontologies.add(root);
        ontologies.addAll(root.getImportsClosure());
        return ontologies;
    }

    /** The axioms that have come or gone. A change only says where to look, since another may have undone it. */
    private Set<OWLAxiom> toggled(List<OWLOntologyChange> changes, Set<OWLOntology> now) {
        Set<OWLAxiom> toggled = new HashSet<>();
        if (now.equals(closure) && changes.stream().noneMatch(OWLOntologyChange::isImportChange)) {
            for (OWLOntologyChange change : changes) {
                OWLAxiom axiom = change.getAxiom();
                if (stated.contains(axiom) != now.stream().anyMatch(ontology -> ontology.containsAxiom(axiom))) {
                    toggled.add(axiom);
                }
            }
            return toggled;
        }
        for (OWLOntology ontology : now) {
            toggled.addAll(ontology.getLogicalAxioms());
            toggled.addAll(ontology.getAxioms(AxiomType.DECLARATION));
        }
        for (OWLAxiom axiom : stated) {
            if (!toggled.remove(axiom)) {
                toggled.add(axiom);
            }
        }
        return toggled;
    }

    private Map<OWLAxiom, Integer> recount(Set<OWLAxiom> toggled) {
        Map<OWLAxiom, Integer> counts = new HashMap<>();
        for (OWLAxiom axiom : toggled) {
            OWLAxiom bare = axiom.getAxiomWithoutAnnotations();
            int count = counts.getOrDefault(bare, copies.getOrDefault(bare, 0));
            counts.put(bare, count + (stated.contains(axiom) ? -1 : 1));
        }
        return counts;
    }

    private Difference difference(Map<OWLAxiom, Integer> counts) {
        Difference difference = new Difference();
        counts.forEach((axiom, count) -> {
            if (count == 0) {
                difference.removed.add(axiom);
            } else if (!copies.containsKey(axiom)) {
                difference.added.add(axiom);
            }
        });
        return difference;
    }
}
