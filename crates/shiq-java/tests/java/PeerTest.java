import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.After;
import org.junit.Test;
import org.semanticweb.HermiT.ReasonerFactory;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.*;

/**
 * Puts every question of OWLReasoner, about every entity, to shiq and to HermiT. Where HermiT's method departs from
 * the OWL API's definition, the expected answer is that definition applied to HermiT's other answers.
 */
public final class PeerTest {
    private static final OWLDataFactory F = Ontologies.FACTORY;
    private static final boolean[] BOTH = {true, false};

    private final OWLOntology ontology = Ontologies.load(Ontologies.ORCHESTRA);
    private final List<String> differences = new ArrayList<>();
    private OWLReasoner shiq;
    private OWLReasoner hermit;
    private int asked;

    public PeerTest() throws Exception {
        start(ontology, IndividualNodeSetPolicy.BY_NAME);
    }

    private void start(OWLOntology premises, IndividualNodeSetPolicy policy) {
        var configuration = new SimpleConfiguration(
                new NullReasonerProgressMonitor(), FreshEntityPolicy.ALLOW, Long.MAX_VALUE, policy);
        shiq = Ontologies.SHIQ.createReasoner(premises, configuration);
        hermit = new ReasonerFactory().createReasoner(premises, configuration);
    }

    @After
    public void theAnswersAgree() {
        shiq.dispose();
        assertTrue(asked > 0);
        assertTrue(String.join("\n", differences), differences.isEmpty());
    }

    @Test
    public void theOntologyAsAWhole() {
        compare("consistent", OWLReasoner::isConsistent);
        compare("unsatisfiable", OWLReasoner::getUnsatisfiableClasses);
        compare("top class", OWLReasoner::getTopClassNode);
        compare("bottom class", OWLReasoner::getBottomClassNode);
        compare("top object property", OWLReasoner::getTopObjectPropertyNode);
        compare("bottom object property", OWLReasoner::getBottomObjectPropertyNode);
        compare("top data property", OWLReasoner::getTopDataPropertyNode);
        compare("bottom data property", OWLReasoner::getBottomDataPropertyNode);
        compare("root", OWLReasoner::getRootOntology);
        compare("buffering", OWLReasoner::getBufferingMode);
        compare("time-out", OWLReasoner::getTimeOut);
        compare("fresh entities", OWLReasoner::getFreshEntityPolicy);
        compare("nodes of individuals", OWLReasoner::getIndividualNodeSetPolicy);
    }

    @Test
    public void classExpressions() {
        Set<OWLClassExpression> expressions = new TreeSet<>(ontology.getNestedClassExpressions());
        expressions.addAll(ontology.getClassesInSignature());
        expressions.addAll(List.of(F.getOWLThing(), F.getOWLNothing(), Ontologies.type("Fresh")));
        for (OWLClass named : ontology.getClassesInSignature()) {
            expressions.add(named.getObjectComplementOf());
            expressions.add(F.getOWLObjectIntersectionOf(named, Ontologies.type("Fresh")));
        }
        for (OWLClassExpression c : expressions) {
            compare("satisfiable " + c, r -> r.isSatisfiable(c));
            compare("equivalent " + c, r -> r.getEquivalentClasses(c));
            compare("disjoint " + c, r -> r == hermit && r.getEquivalentClasses(c).isTopNode()
                    ? Set.of(r.getBottomClassNode())
                    : r.getDisjointClasses(c));
            compare("instances " + c, r -> r.getInstances(c, false));
            expect("direct instances " + c, () -> shiq.getInstances(c, true), () -> directInstances(c));
            for (boolean direct : BOTH) {
                compare("below " + c + direct, r -> r.getSubClasses(c, direct));
                compare("above " + c + direct, r -> r.getSuperClasses(c, direct));
            }
        }
    }

    @Test
    public void objectProperties() {
        List<OWLObjectPropertyExpression> properties = objectPropertyExpressions();
        properties.addAll(List.of(F.getOWLTopObjectProperty(), F.getOWLBottomObjectProperty()));
        for (OWLObjectPropertyExpression p : properties) {
            compare("equivalent " + p, r -> r.getEquivalentObjectProperties(p));
            compare("inverse " + p, r -> r.getInverseObjectProperties(p));
            // Of the empty properties, HermiT has the disjoint ones only for the bottom, and the domains for the rest.
            boolean isEmpty = hermit.getBottomObjectPropertyNode().contains(p);
            var forDisjoint = isEmpty ? F.getOWLBottomObjectProperty() : p;
            var forDomains = isEmpty ? Ontologies.link("haunts") : p;
            compare("disjoint " + p, r -> r.getDisjointObjectProperties(r == hermit ? forDisjoint : p));
            for (boolean direct : BOTH) {
                compare("below " + p + direct, r -> r.getSubObjectProperties(p, direct));
                compare("above " + p + direct, r -> r.getSuperObjectProperties(p, direct));
                compare("domains " + p + direct, r -> r.getObjectPropertyDomains(r == hermit ? forDomains : p, direct));
                compare("ranges " + p + direct, r -> r.getObjectPropertyRanges(r == hermit ? forDomains : p, direct));
            }
        }
    }

    @Test
    public void dataProperties() {
        List<OWLDataProperty> properties = new ArrayList<>(ontology.getDataPropertiesInSignature());
        properties.addAll(List.of(F.getOWLTopDataProperty(), F.getOWLBottomDataProperty()));
        properties.add(Ontologies.attribute("freshValue"));
        for (OWLDataProperty p : properties) {
            compare("equivalent " + p, r -> r.getEquivalentDataProperties(p));
            boolean isEmpty = hermit.getBottomDataPropertyNode().contains(p);
            var forDisjoint = isEmpty ? F.getOWLBottomDataProperty() : p;
            var forDomains = isEmpty ? Ontologies.attribute("curse") : p;
            compare("disjoint " + p, r -> r.getDisjointDataProperties(r == hermit ? forDisjoint : p));
            for (boolean direct : BOTH) {
                compare("below " + p + direct, r -> r.getSubDataProperties(p, direct));
                compare("above " + p + direct, r -> r.getSuperDataProperties(p, direct));
                compare("domains " + p + direct, r -> r.getDataPropertyDomains(r == hermit ? forDomains : p, direct));
            }
        }
    }

    @Test
    public void individuals() {
        List<OWLNamedIndividual> individuals = new ArrayList<>(ontology.getIndividualsInSignature());
        individuals.add(Ontologies.individual("newcomer"));
        for (OWLNamedIndividual a : individuals) {
            compare("same " + a, r -> r.getSameIndividuals(a));
            compare("different " + a, r -> r.getDifferentIndividuals(a));
            for (boolean direct : BOTH) {
                compare("types " + a + direct, r -> r.getTypes(a, direct));
            }
            for (OWLObjectPropertyExpression p : objectPropertyExpressions()) {
                compare("values " + a + p, r -> r.getObjectPropertyValues(a, p));
            }
            for (OWLDataProperty p : ontology.getDataPropertiesInSignature()) {
                expect("values " + a + p, () -> shiq.getDataPropertyValues(a, p), () -> dataValues(a, p));
            }
            OWLClassExpression nominal = F.getOWLObjectOneOf(a);
            compare("above " + nominal, r -> r.getSuperClasses(nominal, true));
        }
    }

    @Test
    public void individualsInNodesOfTheSame() {
        start(ontology, IndividualNodeSetPolicy.BY_SAME_AS);
        // Until then HermiT's nodes reflect only the equalities that it has come across.
        hermit.precomputeInferences(InferenceType.SAME_INDIVIDUAL);
        compare("policy", OWLReasoner::getIndividualNodeSetPolicy);
        for (OWLClass c : ontology.getClassesInSignature()) {
            compare("instances " + c, r -> r.getInstances(c, false));
        }
        for (OWLNamedIndividual a : ontology.getIndividualsInSignature()) {
            compare("different " + a, r -> r.getDifferentIndividuals(a));
            compare("knows " + a, r -> r.getObjectPropertyValues(a, Ontologies.link("knows")));
        }
    }

    @Test
    public void eachAxiomWithAndWithoutItself() {
        for (OWLAxiom axiom : conclusions()) {
            compare("supported " + axiom, r -> r.isEntailmentCheckingSupported(axiom.getAxiomType()));
            compare("entailed " + axiom, r -> r.isEntailed(axiom));
            ontology.getOWLOntologyManager().removeAxiom(ontology, axiom);
            compare("removals " + axiom, OWLReasoner::getPendingAxiomRemovals);
            compare("additions " + axiom, OWLReasoner::getPendingAxiomAdditions);
            compare("changes " + axiom, OWLReasoner::getPendingChanges);
            shiq.flush();
            hermit.flush();
            compare("entailed by the rest " + axiom, r -> r.isEntailed(Set.of(axiom)));
            ontology.getOWLOntologyManager().addAxiom(ontology, axiom);
            shiq.flush();
            hermit.flush();
        }
    }

    @Test
    public void axiomsWhoseNamesAreAllFresh() throws Exception {
        start(Ontologies.load("fixtures/example/cafe.omn"), IndividualNodeSetPolicy.BY_NAME);
        conclusions().forEach(axiom -> compare("entailed " + axiom, r -> r.isEntailed(axiom)));
    }

    /** HermiT takes no defined datatype in a question. */
    private Set<OWLAxiom> conclusions() {
        Set<OWLAxiom> axioms = new TreeSet<>(ontology.getLogicalAxioms());
        axioms.removeIf(axiom -> !axiom.getDatatypesInSignature().stream().allMatch(OWLDatatype::isBuiltIn));
        return axioms;
    }

    /** The instances of no named class strictly below. For an expression HermiT gives more. */
    private Set<Node<OWLNamedIndividual>> directInstances(OWLClassExpression c) {
        Set<Node<OWLNamedIndividual>> instances = new HashSet<>(hermit.getInstances(c, false).getNodes());
        for (OWLClass below : hermit.getSubClasses(c, true).getFlattened()) {
            instances.removeAll(hermit.getInstances(below, false).getNodes());
        }
        return instances;
    }

    /** The stated literals that are entailed as values. HermiT's method misses those of an equivalent property. */
    private Set<OWLLiteral> dataValues(OWLNamedIndividual a, OWLDataProperty p) {
        return ontology.getAxioms(AxiomType.DATA_PROPERTY_ASSERTION).stream()
                .map(OWLDataPropertyAssertionAxiom::getObject)
                .filter(value -> hermit.isEntailed(F.getOWLDataPropertyAssertionAxiom(p, a, value)))
                .collect(Collectors.toSet());
    }

    private List<OWLObjectPropertyExpression> objectPropertyExpressions() {
        List<OWLObjectPropertyExpression> properties = new ArrayList<>(List.of(Ontologies.link("fresh")));
        for (OWLObjectProperty property : ontology.getObjectPropertiesInSignature()) {
            properties.addAll(List.of(property, property.getInverseProperty()));
        }
        return properties;
    }

    private void compare(String question, Function<OWLReasoner, Object> ask) {
        expect(question, () -> ask.apply(shiq), () -> ask.apply(hermit));
    }

    private void expect(String question, Supplier<Object> answer, Supplier<Object> expected) {
        asked++;
        String ours = shown(answer.get());
        String theirs = shown(expected.get());
        if (!ours.equals(theirs)) {
            differences.add(question + "\n  shiq:   " + ours + "\n  HermiT: " + theirs);
        }
    }

    private static String shown(Object answer) {
        if (answer instanceof OWLLiteral) {
            var literal = (OWLLiteral) answer;
            boolean isString = literal.isRDFPlainLiteral() || literal.getDatatype().isString();
            return isString ? literal.getLiteral() + "@" + literal.getLang() : literal.toString();
        } else if (!(answer instanceof Iterable)) {
            return answer.toString();
        }
        List<String> members = new ArrayList<>();
        ((Iterable<?>) answer).forEach(member -> members.add(shown(member)));
        members.sort(null);
        return members.toString();
    }
}
