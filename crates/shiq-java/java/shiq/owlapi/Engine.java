package shiq.owlapi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.semanticweb.owlapi.model.AxiomType;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.FreshEntitiesException;
import org.semanticweb.owlapi.reasoner.FreshEntityPolicy;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.NullReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.OWLReasonerConfiguration;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;

/** Puts one question at a time to the native side, after bringing it up to date with the {@link Premises}. */
final class Engine {
    private final Premises premises;
    private final Session session;
    private final boolean isBuffering;
    private final FreshEntityPolicy freshEntities;
    private final ReasonerProgressMonitor monitor;
    private final Set<InferenceType> computed = ConcurrentHashMap.newKeySet();
    /** The assertions that the native side lacks, or null if it must load everything again. */
    private Set<OWLAxiom> unsent;

    Engine(Premises premises, OWLReasonerConfiguration configuration, BufferingMode mode) {
        this.premises = premises;
        session = new Session(configuration.getTimeOut());
        isBuffering = mode == BufferingMode.BUFFERING;
        freshEntities = configuration.getFreshEntityPolicy();
        ReasonerProgressMonitor given = configuration.getProgressMonitor();
        monitor = given == null ? new NullReasonerProgressMonitor() : given;
    }

    synchronized void flush() {
        Premises.Difference difference = premises.flush();
        if (difference.added.isEmpty() && difference.removed.isEmpty()) {
            return;
        }
        computed.clear();
        if (unsent != null && difference.removed.isEmpty() && difference.added.stream().allMatch(Engine::isAddable)) {
            unsent.addAll(difference.added);
        } else {
            unsent = null;
        }
    }

    /** An anonymous individual is local to its document, so it cannot be sent apart from the rest. */
    private static boolean isAddable(OWLAxiom axiom) {
        return (axiom.isOfType(AxiomType.ABoxAxiomTypes) || axiom.isOfType(AxiomType.DECLARATION))
                && axiom.getAnonymousIndividuals().isEmpty();
    }

    /** Runs a question about these objects under one time limit. Only a question may call the next three methods. */
    synchronized <T> T answer(Iterable<? extends OWLObject> about, Supplier<T> question) {
        session.begin();
        if (!isBuffering) {
            flush();
        }
        if (freshEntities == FreshEntityPolicy.DISALLOW) {
            refuseFreshEntities(about);
        }
        if (unsent == null || !session.isLoaded()) {
            computed.clear();
            send("load", premises.axioms());
        } else if (!unsent.isEmpty()) {
            send("add", new ArrayList<>(unsent));
        }
        return question.get();
    }

    List<List<String>> call(String... request) {
        return session.call(List.of(request), null);
    }

    /** See {@link Session#lookUp}. */
    List<List<String>> lookUp(String operation, String name, String reach) {
        return session.lookUp(operation, name, reach);
    }

    /** Does what a kind of inference needs, once, and reports it to the progress monitor. */
    void compute(InferenceType type) {
        if (!computed.contains(type)) {
            String task = type == InferenceType.CLASS_ASSERTIONS
                    ? ReasonerProgressMonitor.REALIZING
                    : ReasonerProgressMonitor.CLASSIFYING;
            report(task, () -> List.of("compute", type.name()));
            computed.add(type);
        }
    }

    boolean hasComputed(InferenceType type) {
        return computed.contains(type) && (isBuffering || premises.pendingChanges().isEmpty());
    }

    void interrupt() {
        session.interrupt();
    }

    void close() {
        session.close();
        computed.clear();
    }

    private void send(String operation, List<OWLAxiom> axioms) {
        unsent = null;
        report(ReasonerProgressMonitor.LOADING, () -> List.of(operation, Functional.document(axioms)));
        unsent = new HashSet<>();
    }

    private void report(String task, Supplier<List<String>> request) {
        monitor.reasonerTaskStarted(task);
        try {
            session.call(request.get(), monitor);
        } finally {
            monitor.reasonerTaskStopped();
        }
    }

    private void refuseFreshEntities(Iterable<? extends OWLObject> about) {
        Set<OWLEntity> fresh = new HashSet<>();
        about.forEach(object -> fresh.addAll(object.getSignature()));
        fresh.removeIf(entity -> entity.isBuiltIn() || entity.isOWLDatatype() || premises.mentions(entity));
        if (!fresh.isEmpty()) {
            throw new FreshEntitiesException(fresh);
        }
    }
}
