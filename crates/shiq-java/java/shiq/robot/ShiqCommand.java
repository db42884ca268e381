package shiq.robot;

import java.util.Map;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.obolibrary.robot.Command;
import org.obolibrary.robot.CommandLineHelper;
import org.obolibrary.robot.CommandState;
import org.obolibrary.robot.IOHelper;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import shiq.owlapi.ShiqReasonerFactory;

/** One of ROBOT's commands with shiq as its reasoner. It has the same options, but for {@code --reasoner}. */
abstract class ShiqCommand implements Command {
    static final OWLReasonerFactory SHIQ = new ShiqReasonerFactory();

    private final Command original;
    private final Options options = new Options();

    ShiqCommand(Command original) {
        this.original = original;
        for (Option option : original.getOptions().getOptions()) {
            if (!"reasoner".equals(option.getLongOpt())) {
                options.addOption(option);
            }
        }
    }

    /** Does the work, and returns the ontology to save and to hand to the next command. */
    abstract OWLOntology run(OWLOntology ontology, CommandLine line, IOHelper io) throws Exception;

    /** Overwrites an operation's default settings with those on the command line. */
    static Map<String, String> settings(Map<String, String> defaults, CommandLine line) {
        defaults.replaceAll((name, value) -> line.getOptionValue(name, value));
        return defaults;
    }

    @Override
    public String getName() {
        return original.getName();
    }

    @Override
    public String getDescription() {
        return original.getDescription() + ", with shiq";
    }

    @Override
    public String getUsage() {
        return "robot shiq:" + getName() + " --input <file> [options] --output <file>";
    }

    @Override
    public Options getOptions() {
        return options;
    }

    @Override
    public void main(String[] arguments) {
        try {
            execute(null, arguments);
        } catch (Exception failure) {
            CommandLineHelper.handleException(failure);
        }
    }

    @Override
    public CommandState execute(CommandState previous, String[] arguments) throws Exception {
        CommandLine line = CommandLineHelper.getCommandLine(getUsage(), options, arguments);
        if (line == null) {
            return null;
        }
        IOHelper io = CommandLineHelper.getIOHelper(line);
        CommandState state =
                CommandLineHelper.updateInputOntology(io, previous == null ? new CommandState() : previous, line);
        state.setOntology(run(state.getOntology(), line, io));
        CommandLineHelper.maybeSaveOutput(line, state.getOntology());
        return state;
    }
}
