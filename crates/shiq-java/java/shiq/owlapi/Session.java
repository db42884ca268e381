package shiq.owlapi;

import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.semanticweb.owlapi.reasoner.InconsistentOntologyException;
import org.semanticweb.owlapi.reasoner.OWLReasonerRuntimeException;
import org.semanticweb.owlapi.reasoner.ReasonerInternalException;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;
import org.semanticweb.owlapi.reasoner.ReasonerProgressMonitor;
import org.semanticweb.owlapi.reasoner.TimeOutException;

/**
 * One ontology on the native side. Each call runs on another thread, while the caller's thread reports the
 * progress and watches for a reason to stop. Only {@link #interrupt} and {@link #close} may overlap another call.
 */
final class Session {
    /** A question that is outside OWL 2 DL. */
    static final class Refusal extends OWLReasonerRuntimeException {
        private static final long serialVersionUID = 1;

        Refusal(String message) {
            super(message);
        }
    }

    private static final long POLL_MILLISECONDS = 50;
    private static final Cleaner CLEANER = Cleaner.create();
    private static final ExecutorService WORKERS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "shiq");
        thread.setDaemon(true);
        return thread;
    });

    private final long id;
    private final Cleaner.Cleanable cleanable;
    /** In nanoseconds. */
    private final long limit;
    private long start;
    private volatile boolean isInterrupted;
    private volatile boolean isClosed;
    private boolean isLoaded;

    /** A time-out that is not positive means none. */
    Session(long timeOutMilliseconds) {
        Native.load();
        long opened = Native.open();
        id = opened;
        cleanable = CLEANER.register(this, () -> WORKERS.execute(() -> Native.close(opened)));
        limit = timeOutMilliseconds > 0 ? TimeUnit.MILLISECONDS.toNanos(timeOutMilliseconds) : Long.MAX_VALUE;
    }

    /** Starts the clock for one question, which may take several calls. */
    void begin() {
        if (isClosed) {
            throw new IllegalStateException("the reasoner has been disposed of");
        }
        start = System.nanoTime();
        isInterrupted = false;
    }

    void interrupt() {
        isInterrupted = true;
    }

    void close() {
        isClosed = true;
        cleanable.clean();
    }

    /** Whether the native side has the ontology. It gives it up after a failure that may have left it unsound. */
    boolean isLoaded() {
        return isLoaded;
    }

    /** Returns the rows of the answer. The monitor may be null. */
    List<List<String>> call(List<String> request, ReasonerProgressMonitor monitor) {
        byte[] bytes = Wire.encode(request);
        checkForStop();
        Native.reset(id);
        Future<List<List<String>>> reply = WORKERS.submit(() -> Wire.decode(Native.call(id, bytes)));
        List<List<String>> rows;
        try {
            watch(reply, monitor);
        } finally {
            rows = finish(reply);
            Reference.reachabilityFence(this);
        }
        return answerIn(rows);
    }

    private List<List<String>> answerIn(List<List<String>> rows) {
        String message = rows.get(0).get(2);
        switch (rows.get(0).get(0)) {
            case "answer":
                return rows.subList(1, rows.size());
            case "inconsistent":
                throw new InconsistentOntologyException();
            case "refused":
                throw new Refusal(message);
            case "unanswered":
                throw new OWLReasonerRuntimeException(message);
            default:
                checkForStop();
                throw new ReasonerInternalException(message);
        }
    }

    /** A call that takes no search, made on this thread. Returns null if it has no answer, as for a fresh name. */
    List<List<String>> lookUp(String operation, String name, String reach) {
        checkForStop();
        List<List<String>> rows = Wire.decode(Native.call(id, Wire.encode(List.of("look-up", operation, name, reach))));
        Reference.reachabilityFence(this);
        isLoaded = rows.get(0).get(1).equals("loaded");
        return isLoaded && rows.get(0).get(0).equals("unanswered") ? null : answerIn(rows);
    }

    private void checkForStop() {
        if (isInterrupted || isClosed || Thread.currentThread().isInterrupted()) {
            throw new ReasonerInterruptedException("shiq was interrupted");
        }
        if (System.nanoTime() - start >= limit) {
            throw new TimeOutException("shiq gave no answer within " + TimeUnit.NANOSECONDS.toMillis(limit) + " ms");
        }
    }

    /** Returns when the call has ended, and throws if it should. */
    private void watch(Future<?> reply, ReasonerProgressMonitor monitor) {
        while (!reply.isDone()) {
            checkForStop();
            try {
                reply.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException stillRunning) {
                report(monitor);
            } catch (InterruptedException interruption) {
                Thread.currentThread().interrupt();
            } catch (ExecutionException reportedByFinish) {
                return;
            }
        }
    }

    private void report(ReasonerProgressMonitor monitor) {
        if (monitor == null) {
            return;
        }
        int[] steps = Native.progress(id);
        if (steps[1] == 0) {
            monitor.reasonerTaskBusy();
        } else {
            monitor.reasonerTaskProgressChanged(steps[0], steps[1]);
        }
    }

    /** Cancels the call if it still runs, and waits for it, so that no two calls ever overlap. */
    private List<List<String>> finish(Future<List<List<String>>> reply) {
        if (!reply.isDone()) {
            Native.cancel(id);
        }
        isLoaded = false;
        boolean wasInterrupted = false;
        try {
            while (true) {
                try {
                    List<List<String>> rows = reply.get();
                    isLoaded = rows.get(0).get(1).equals("loaded");
                    return rows;
                } catch (InterruptedException interruption) {
                    wasInterrupted = true;
                }
            }
        } catch (ExecutionException failure) {
            throw new ReasonerInternalException(failure.getCause());
        } finally {
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
