import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.obolibrary.robot.*;
import org.obolibrary.robot.exceptions.IncoherentRBoxException;
import org.obolibrary.robot.exceptions.IncoherentTBoxException;
import org.semanticweb.owlapi.model.OWLAxiom;

/** Each command beside ROBOT's own with HermiT. The examples in the docs run them from a shell, as a plug-in. */
public final class RobotTest {
    private static final String CAFE = "fixtures/example/cafe.omn";
    private static final String EMPTY_CLASSES =
            "SubClassOf(:A :B) SubClassOf(:A ObjectComplementOf(:B)) SubClassOf(:C :A)";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void reasonAddsWhatHermitAdds() throws Exception {
        assertTrue(agreed(new ReasonCommand(), CAFE).size() > Ontologies.load(CAFE).getAxiomCount());
        agreed(new ReasonCommand(), CAFE, "--create-new-ontology", "true", "--annotate-inferred-axioms", "true",
                "--include-indirect", "true", "--exclude-owl-thing", "true");
        String facts = file("SubDataPropertyOf(:d :e) DataPropertyAssertion(:d :a \"x\")"
                + " InverseObjectProperties(:p :q) ObjectPropertyAssertion(:p :a :b)");
        assertTrue(agreed(new ReasonCommand(), facts, "--axiom-generators", "PropertyAssertion")
                .contains(Ontologies.axiom("ObjectPropertyAssertion(:q :b :a)")));
        agreed(new ReasonCommand(), "fixtures/example/club.omn", "--axiom-generators",
                "SubClass EquivalentClass DisjointClasses ClassAssertion SubObjectProperty ObjectPropertyCharacteristic"
                        + " EquivalentObjectProperty InverseObjectProperties ObjectPropertyDomain ObjectPropertyRange"
                        + " SubDataProperty EquivalentDataProperties DataPropertyCharacteristic");
    }

    @Test
    public void reasonFailsOnAnEmptyClassOrProperty() throws Exception {
        assertThrows(IncoherentTBoxException.class, () -> run(ours("reason"), file(EMPTY_CLASSES)));
        assertThrows(IncoherentRBoxException.class,
                () -> run(ours("reason"), file("ObjectPropertyRange(:p owl:Nothing)")));
    }

    @Test
    public void reduceRemovesWhatHermitRemoves() throws Exception {
        String input = file("SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:A :C)"
                + " SubClassOf(:A ObjectSomeValuesFrom(:p :C)) SubClassOf(:B ObjectSomeValuesFrom(:p :B))");
        assertEquals(3, agreed(new ReduceCommand(), input).size());
        assertEquals(4, agreed(new ReduceCommand(), input, "--named-classes-only", "true").size());
    }

    @Test
    public void materializeAddsWhatHermitAdds() throws Exception {
        String input = file("SubClassOf(:A :B) SubClassOf(:B ObjectSomeValuesFrom(:p :C)) SubObjectPropertyOf(:p :q)");
        OWLAxiom inferred = Ontologies.axiom("SubClassOf(:B ObjectSomeValuesFrom(:q :C))");
        assertTrue(agreed(new MaterializeCommand(), input, "--term", Ontologies.PREFIX + "q").contains(inferred));
        agreed(new MaterializeCommand(), CAFE);
    }

    @Test
    public void explainFindsWhatHermitFinds() throws Exception {
        assertFalse(explained(CAFE, "--axiom", "Sorbet SubClassOf VeganDish").isEmpty());
        assertTrue(explained(CAFE, "--axiom", "Pesto SubClassOf VeganDish").isEmpty());
        assertTrue(explained(CAFE, "--mode", "inconsistency").isEmpty());
        assertEquals(4, explained(file(EMPTY_CLASSES + " ClassAssertion(:C :c)"), "--mode", "inconsistency").size());
        for (String which : List.of("all", "root", "most_general", "random:2", "list")) {
            var axioms = explained(file(EMPTY_CLASSES), "--mode", "unsatisfiability", "--unsatisfiable", which);
            assertEquals(which, which.equals("list"), axioms.isEmpty());
        }
    }

    @Test
    public void badOptionsAreErrors() {
        for (String line : List.of("reason -e some", "reason -n true -m true", "explain", "explain -M why",
                "explain -m x", "explain -M unsatisfiability", "explain -M unsatisfiability -u random:x")) {
            List<String> words = List.of(line.split(" "));
            String[] options = words.subList(1, words.size()).toArray(new String[0]);
            assertThrows(line, IllegalArgumentException.class, () -> run(ours(words.get(0)), CAFE, options));
        }
        assertFalse(ours("reason").getOptions().hasOption("reasoner"));
    }

    private static Command ours(String name) {
        return ServiceLoader.load(Command.class).stream().map(ServiceLoader.Provider::get)
                .filter(command -> command.getName().equals(name)).findAny().orElseThrow();
    }

    private String file(String axioms) throws Exception {
        Path path = Files.createTempFile(folder.getRoot().toPath(), "input", ".ofn");
        return Files.writeString(path, "Prefix(:=<urn:test:>) Ontology(<urn:test:input> " + axioms + ")").toString();
    }

    private static Set<OWLAxiom> run(Command command, String input, String... options) throws Exception {
        return command.execute(null, with(options, "--input", input)).getOntology().getAxioms();
    }

    private static Set<OWLAxiom> agreed(Command original, String input, String... options) throws Exception {
        Set<OWLAxiom> axioms = run(ours(original.getName()), input, options);
        Set<OWLAxiom> hermits = run(original, input, with(options, "--reasoner", "hermit"));
        assertEquals("only with HermiT", Set.of(), without(hermits, axioms));
        assertEquals("only with shiq", Set.of(), without(axioms, hermits));
        return axioms;
    }

    private static Set<OWLAxiom> without(Set<OWLAxiom> some, Set<OWLAxiom> others) {
        return some.stream().filter(axiom -> !others.contains(axiom)).collect(Collectors.toSet());
    }

    /** The order of a report's explanations, and the numbers of its ontologies, vary from run to run. */
    private Set<OWLAxiom> explained(String input, String... options) throws Exception {
        Path ours = folder.newFile().toPath();
        Path theirs = folder.newFile().toPath();
        Set<OWLAxiom> axioms = run(ours("explain"), input, with(options, "--explanation", ours.toString()));
        assertEquals(run(new ExplainCommand(), input, with(options, "-r", "hermit", "-e", theirs.toString())), axioms);
        assertEquals(lines(theirs), lines(ours));
        return axioms;
    }

    private static Set<String> lines(Path report) throws Exception {
        return Set.copyOf(List.of(Files.readString(report).replaceAll("O\\d+", "O").split("\n")));
    }

    private static String[] with(String[] options, String... more) {
        List<String> all = new ArrayList<>(List.of(options));
        all.addAll(List.of(more));
        return all.toArray(new String[0]);
    }
}
