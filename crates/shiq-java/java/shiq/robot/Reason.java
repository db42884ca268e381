package shiq.robot;

import java.util.List;
import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.obolibrary.robot.IOHelper;
import org.obolibrary.robot.ReasonCommand;
import org.obolibrary.robot.ReasonOperation;
import org.semanticweb.owlapi.model.OWLOntology;

/** {@code robot shiq:reason}. It is public only so that ROBOT can load it. */
public final class Reason extends ShiqCommand {
    private static final List<String> EQUIVALENCES = List.of("all", "none", "asserted-only", "true", "false");

    /** Called by ROBOT. */
    public Reason() {
        super(new ReasonCommand());
    }

    @Override
    OWLOntology run(OWLOntology ontology, CommandLine line, IOHelper io) throws Exception {
        Map<String, String> settings = settings(ReasonOperation.getDefaultOptions(), line);
        if (Boolean.parseBoolean(settings.get("create-new-ontology"))
                && Boolean.parseBoolean(settings.get("create-new-ontology-with-annotations"))) {
            throw new IllegalArgumentException(
                    "give only one of --create-new-ontology and --create-new-ontology-with-annotations");
        }
        if (!EQUIVALENCES.contains(settings.get("equivalent-classes-allowed"))) {
            throw new IllegalArgumentException("--equivalent-classes-allowed takes one of " + EQUIVALENCES);
        }
        ReasonOperation.reason(ontology, SHIQ, settings);
        return ontology;
    }
}
