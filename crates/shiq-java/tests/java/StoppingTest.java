import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.Test;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.*;

/** Progress, and each way to stop a classification that would not end in a lifetime. */
public final class StoppingTest {
    private static final int HOLES = 24;

    private final OWLOntology pigeons = Ontologies.parse(pigeonholes());
    private final List<String> events = new ArrayList<>();
    private Runnable whileClassifying = () -> {};
    private final OWLReasoner reasoner =
            Ontologies.SHIQ.createReasoner(pigeons, new SimpleConfiguration(new Monitor()));

    public StoppingTest() throws Exception {}

    @Test
    public void anotherThreadInterruptsAndTheReasonerGoesOn() throws Exception {
        whileClassifying = () -> CompletableFuture.runAsync(reasoner::interrupt).join();
        assertThrows(ReasonerInterruptedException.class, this::classify);
        assertEquals(List.of("Loading", "stopped", "Classifying", "stopped"), events);
        assertFalse(reasoner.isPrecomputed(InferenceType.CLASS_HIERARCHY));
        assertTrue(reasoner.isEntailed(Ontologies.axiom("SubClassOf(:p0h0 ObjectComplementOf(:p1h0))")));
    }

    @Test
    public void anInterruptBetweenQuestionsIsForgotten() {
        reasoner.interrupt();
        assertTrue(reasoner.isConsistent());
    }

    @Test
    public void theThreadsOwnInterruptStopsTheWorkAndStaysSet() {
        whileClassifying = Thread.currentThread()::interrupt;
        assertThrows(ReasonerInterruptedException.class, this::classify);
        assertTrue(Thread.interrupted());
        assertTrue(reasoner.isConsistent());
    }

    @Test
    public void disposalStopsTheWork() {
        whileClassifying = () -> CompletableFuture.runAsync(reasoner::dispose).join();
        assertThrows(ReasonerInterruptedException.class, this::classify);
        assertThrows(IllegalStateException.class, reasoner::isConsistent);
        reasoner.dispose();
    }

    @Test
    public void aMonitorThatThrowsStopsTheWork() {
        whileClassifying = () -> {
            throw new ArithmeticException();
        };
        assertThrows(ArithmeticException.class, this::classify);
        assertTrue(reasoner.isConsistent());
    }

    @Test
    public void anEditorAndOtherReasonersNeedNotWait() throws Exception {
        OWLReasoner other = Ontologies.SHIQ.createReasoner(Ontologies.load(Ontologies.ORCHESTRA));
        var edit = Ontologies.axiom("SubClassOf(:A :B)");
        whileClassifying = () -> CompletableFuture.runAsync(() -> {
            pigeons.getOWLOntologyManager().addAxiom(pigeons, edit);
            assertTrue(reasoner.getPendingAxiomAdditions().contains(edit));
            assertTrue(other.getUnsatisfiableClasses().contains(Ontologies.type("Chimera")));
            reasoner.interrupt();
        }).join();
        assertThrows(ReasonerInterruptedException.class, this::classify);
    }

    @Test
    public void aTimeOutIsNeverAnAnswer() {
        OWLReasoner hurried = Ontologies.SHIQ.createReasoner(pigeons, new SimpleConfiguration(200));
        assertThrows(TimeOutException.class, () -> hurried.isSatisfiable(Ontologies.type("Loft")));
        assertThrows(TimeOutException.class, hurried::getUnsatisfiableClasses);
    }

    private void classify() {
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
    }

    /** A loft puts each pigeon in a hole of its own, and has one hole too few. Its kinds keep every core busy. */
    private static String pigeonholes() {
        StringBuilder axioms = new StringBuilder();
        for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
            StringBuilder places = new StringBuilder();
            for (int hole = 0; hole < HOLES; hole++) {
                String place = " :p" + pigeon + "h" + hole;
                places.append(place);
                for (int other = 0; other < pigeon; other++) {
                    axioms.append("DisjointClasses(" + place + " :p" + other + "h" + hole + ")\n");
                }
            }
            axioms.append("SubClassOf(:Loft ObjectUnionOf(" + places + "))\n");
        }
        for (int kind = 0; kind < 4 * Runtime.getRuntime().availableProcessors(); kind++) {
            axioms.append("SubClassOf(:Kind" + kind + " ObjectIntersectionOf(:Loft :Colour" + kind + "))\n");
        }
        return axioms.toString();
    }

    private final class Monitor implements ReasonerProgressMonitor {
        private static final long serialVersionUID = 1;

        @Override
        public void reasonerTaskStarted(String task) {
            events.add(task);
        }

        @Override
        public void reasonerTaskStopped() {
            events.add("stopped");
        }

        @Override
        public void reasonerTaskProgressChanged(int done, int total) {
            assertTrue(0 <= done && done <= total);
            reasonerTaskBusy();
        }

        @Override
        public void reasonerTaskBusy() {
            if (events.get(events.size() - 1).equals(CLASSIFYING)) {
                whileClassifying.run();
            }
        }
    }
}
