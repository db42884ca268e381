package shiq.robot;

import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.cli.CommandLine;
import org.obolibrary.robot.CommandLineHelper;
import org.obolibrary.robot.IOHelper;
import org.obolibrary.robot.MaterializeCommand;
import org.obolibrary.robot.MaterializeOperation;
import org.obolibrary.robot.ReasonOperation;
import org.semanticweb.owlapi.model.OWLObjectProperty;
import org.semanticweb.owlapi.model.OWLOntology;

/** {@code robot shiq:materialize}. It is public only so that ROBOT can load it. */
public final class Materialize extends ShiqCommand {
    /** Called by ROBOT. */
    public Materialize() {
        super(new MaterializeCommand());
    }

    @Override
    OWLOntology run(OWLOntology ontology, CommandLine line, IOHelper io) throws Exception {
        Set<OWLObjectProperty> properties = CommandLineHelper.getTerms(io, line, true).stream()
                .map(ontology.getOWLOntologyManager().getOWLDataFactory()::getOWLObjectProperty)
                .collect(Collectors.toSet());
        // ROBOT's own command takes the defaults of `reason` too.
        MaterializeOperation.materialize(
                ontology, SHIQ, properties, settings(ReasonOperation.getDefaultOptions(), line));
        return ontology;
    }
}
