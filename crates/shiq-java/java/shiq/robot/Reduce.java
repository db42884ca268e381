package shiq.robot;

import org.apache.commons.cli.CommandLine;
import org.obolibrary.robot.IOHelper;
import org.obolibrary.robot.ReduceCommand;
import org.obolibrary.robot.ReduceOperation;
import org.semanticweb.owlapi.model.OWLOntology;

/** {@code robot shiq:reduce}. It is public only so that ROBOT can load it. */
public final class Reduce extends ShiqCommand {
    /** Called by ROBOT. */
    public Reduce() {
        super(new ReduceCommand());
    }

    @Override
    OWLOntology run(OWLOntology ontology, CommandLine line, IOHelper io) throws Exception {
        ReduceOperation.reduce(ontology, SHIQ, settings(ReduceOperation.getDefaultOptions(), line));
        return ontology;
    }
}
