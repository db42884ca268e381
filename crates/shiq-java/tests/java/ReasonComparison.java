import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.obolibrary.robot.IOHelper;
import org.obolibrary.robot.ReasonCommand;
import org.semanticweb.owlapi.model.OWLOntology;

/**
 * Usage: ReasonComparison SHIQ FILE...
 *
 * <p>Runs {@code shiq reason} and {@code robot reason --reasoner hermit} on each file, with the defaults and with each
 * option. They must both fail or both succeed, and the OWL API must read the same from the files that they write.
 */
public final class ReasonComparison {
    private static final List<String> GENERATORS = List.of(
            "EquivalentClass", "DisjointClasses", "ClassAssertion", "PropertyAssertion", "SubObjectProperty",
            "EquivalentObjectProperty", "InverseObjectProperties", "ObjectPropertyCharacteristic",
            "ObjectPropertyDomain", "ObjectPropertyRange", "SubDataProperty", "EquivalentDataProperties",
            "DataPropertyCharacteristic");

    /** The options of each run, with commas between the words. */
    private static final List<String> OPTIONS = List.of(
            "",
            "--include-indirect,true",
            "--include-indirect,true,--remove-redundant-subclass-axioms,false,--axiom-generators,"
                    + "SubClass ClassAssertion SubObjectProperty SubDataProperty",
            "--equivalent-classes-allowed,none",
            "--equivalent-classes-allowed,asserted-only",
            "--exclude-tautologies,structural",
            "--exclude-tautologies,all",
            "--exclude-duplicate-axioms,true",
            "--exclude-owl-thing,true",
            "--exclude-external-entities,true",
            "--annotate-inferred-axioms,true",
            "--annotate-inferred-axioms,true,--exclude-duplicate-axioms,true",
            "--remove-redundant-subclass-axioms,false",
            "--create-new-ontology,true",
            "--create-new-ontology-with-annotations,true");

    private interface Tool {
        boolean succeeds(List<String> arguments) throws Exception;
    }

    private ReasonComparison() {}

    public static void main(String[] arguments) throws Exception {
        Tool shiq = words -> {
            ProcessBuilder command = new ProcessBuilder(arguments[0], "reason", "--quiet");
            command.command().addAll(words);
            command.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
            return command.start().waitFor() == 0;
        };
        List<String> runs = new ArrayList<>(OPTIONS);
        GENERATORS.forEach(generator -> runs.add("--axiom-generators," + generator));
        int differences = 0;
        for (String file : List.of(arguments).subList(1, arguments.length)) {
            int alike = 0;
            int failures = 0;
            for (String options : runs) {
                Set<String> ours = outcome(shiq, file, options);
                Set<String> theirs = outcome(ReasonComparison::robot, file, options);
                failures += theirs.contains("failure") ? 1 : 0;
                if (ours.equals(theirs)) {
                    alike++;
                } else {
                    differences++;
                    System.out.println("DIFFERENT " + file + " " + options.replace(',', ' '));
                    show("only shiq", ours, theirs);
                    show("only ROBOT", theirs, ours);
                }
            }
            System.out.printf("%s: %d of %d runs are alike; ROBOT fails in %d%n", file, alike, runs.size(), failures);
        }
        System.exit(differences == 0 ? 0 : 1);
    }

    private static boolean robot(List<String> words) {
        try {
            new ReasonCommand().execute(null, words.toArray(new String[0]));
            return true;
        } catch (Exception failure) {
            return false;
        }
    }

    /** Whether the tool succeeds, and each statement of its output and of its dump. */
    private static Set<String> outcome(Tool tool, String file, String options) throws Exception {
        Path folder = Files.createTempDirectory("reason");
        List<File> written = List.of(folder.resolve("output.ofn").toFile(), folder.resolve("dump.ofn").toFile());
        File catalog = new File(new File(file).getAbsoluteFile().getParent(), "catalog-v001.xml");
        List<String> words = new ArrayList<>(List.of("--reasoner", "hermit", "--input", file));
        words.addAll(List.of("--output", written.get(0).getPath(), "--dump-unsatisfiable", written.get(1).getPath()));
        if (catalog.exists()) {
            words.addAll(List.of("--catalog", catalog.getPath()));
        }
        Stream.of(options.split(",")).filter(word -> !word.isEmpty()).forEach(words::add);
        Set<String> found = new TreeSet<>(Set.of(tool.succeeds(words) ? "success" : "failure"));
        for (File output : written) {
            if (output.exists()) {
                OWLOntology ontology = new IOHelper().loadOntology(output, catalog.exists() ? catalog : null);
                // ROBOT makes up a new IRI for each dump.
                Set<Object> name = output == written.get(0) ? Set.of(ontology.getOntologyID().getOntologyIRI()) : Set.of();
                Stream.of(ontology.getAxioms(), ontology.getImportsDeclarations(), ontology.getAnnotations(), name)
                        .flatMap(Set::stream)
                        .forEach(part -> found.add(output.getName() + " " + part.toString().replaceAll("_:[\\w-]+", "_:")));
                Files.delete(output.toPath());
            }
        }
        Files.delete(folder);
        return found;
    }

    private static void show(String title, Set<String> these, Set<String> others) {
        Set<String> extra = new TreeSet<>(these);
        extra.removeAll(others);
        extra.stream().limit(4).forEach(part -> System.out.printf("  %s (of %d): %.400s%n", title, extra.size(), part));
    }
}
