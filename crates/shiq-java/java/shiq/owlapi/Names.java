package shiq.owlapi;

import java.util.Locale;
import org.semanticweb.owlapi.model.IRI;

/**
 * IRIs as the native side knows them. The OWL API takes any string for an IRI, so one that is relative, or that the
 * functional syntax cannot hold, is wrapped in an absolute one. No two IRIs get the same name.
 */
final class Names {
    private static final String WRAPPER = "urn:shiq:escaped:";

    private Names() {}

    static String of(IRI iri) {
        String text = iri.toString();
        if (hasScheme(text) && !text.startsWith(WRAPPER) && text.chars().allMatch(Names::isSafe)) {
            return text;
        }
        StringBuilder name = new StringBuilder(WRAPPER);
        for (char c : text.toCharArray()) {
            name.append(isSafe(c) && c != '%' ? String.valueOf(c) : String.format(Locale.ROOT, "%%%04X", (int) c));
        }
        return name.toString();
    }

    static IRI iri(String name) {
        if (!name.startsWith(WRAPPER)) {
            return IRI.create(name);
        }
        StringBuilder text = new StringBuilder();
        for (int at = WRAPPER.length(); at < name.length(); at++) {
            if (name.charAt(at) == '%') {
                text.append((char) Integer.parseInt(name, at + 1, at + 5, 16));
                at += 4;
            } else {
                text.append(name.charAt(at));
            }
        }
        return IRI.create(text.toString());
    }

    private static boolean isSafe(int c) {
        return c > ' ' && c != '<' && c != '>' && !Character.isSurrogate((char) c);
    }

    private static boolean hasScheme(String text) {
        int colon = text.indexOf(':');
        for (int at = 0; at < colon; at++) {
            char c = text.charAt(at);
            boolean isLetter = c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z';
            if (!isLetter && (at == 0 || "0123456789+-.".indexOf(c) < 0)) {
                return false;
            }
        }
        return colon > 0;
    }
}
