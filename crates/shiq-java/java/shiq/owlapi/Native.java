package shiq.owlapi;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import org.semanticweb.owlapi.reasoner.ReasonerInternalException;

/** The whole boundary with Rust. A session is a number, and one that is closed or unknown does no harm. */
final class Native {
    private static boolean isLoaded;

    private Native() {}

    /** Unpacks the library from the jar and loads it. Each class loader needs a file of its own. */
    static synchronized void load() {
        if (isLoaded) {
            return;
        }
        String name = System.mapLibraryName("shiq_java");
        String platform = platform();
        try (InputStream packed = Native.class.getResourceAsStream("/shiq/native/" + platform + "/" + name)) {
            if (packed == null) {
                throw new ReasonerInternalException(
                        "this shiq.jar was not built for " + platform + "; run `just java` on such a machine");
            }
            Path file = Files.createTempFile("shiq", name);
            try {
                try (var out = Files.newOutputStream(file, StandardOpenOption.WRITE)) {
                    packed.transferTo(out);
                }
                System.load(file.toAbsolutePath().toString());
            } finally {
                if (!file.toFile().delete()) {
                    file.toFile().deleteOnExit();
                }
            }
        } catch (IOException | UnsatisfiedLinkError failure) {
            throw new ReasonerInternalException(
                    "cannot load shiq's native library from the folder that java.io.tmpdir names: " + failure,
                    failure);
        }
        isLoaded = true;
    }

    /** As Rust names the system and the processor. */
    private static String platform() {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        system = system.startsWith("mac") ? "macos" : system.startsWith("windows") ? "windows" : system;
        return system + "-" + System.getProperty("os.arch").replace("amd64", "x86_64");
    }

    /** The major, minor and patch numbers. */
    static native int[] version();

    static native long open();

    static native void close(long session);

    /** Forgets the last call's cancellation and progress. */
    static native void reset(long session);

    /** Answers a request; see {@link Wire}. */
    static native byte[] call(long session, byte[] request);

    /** Makes the call that is under way, or about to start, end soon. */
    static native void cancel(long session);

    /** The steps of the current phase that are done, and their total or 0. */
    static native int[] progress(long session);
}
