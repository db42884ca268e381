import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.junit.After;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.semanticweb.HermiT.ReasonerFactory;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.*;

/** Puts every question of OWLReasoner, about every entity, to shiq and to HermiT. */
@RunWith(Parameterized.class)
public final class PeerTest {
    private static final OWLDataFactory F = Ontologies.FACTORY;
    private static final boolean[] BOTH = {true, false};

    private final OWLOntology ontology;
    private final OWLReasoner shiq;
    private final OWLReasoner hermit;
    private final List<String> differences = new ArrayList<>();
    private int asked;

    @Parameterized.Parameters(name = "{0} {1}")
    public static Object[][] cases() {
        return new Object[][] {
            {Ontologies.ORCHESTRA, IndividualNodeSetPolicy.BY_NAME},
            {Ontologies.ORCHESTRA, IndividualNodeSetPolicy.BY_SAME_AS},
            {"fixtures/example/cafe.omn", IndividualNodeSetPolicy.BY_NAME},
        };
    }

    public PeerTest(String path, IndividualNodeSetPolicy policy) throws Exception {
        ontology = Ontologies.load(path);
        var configuration =
                new SimpleConfiguration(new NullReasonerProgressMonitor(), FreshEntityPolicy.ALLOW, Long.MAX_VALUE, policy);
        shiq = Ontologies.SHIQ.createReasoner(ontology, configuration);
        hermit = new ReasonerFactory().createReasoner(ontology, configuration);
        // Until then HermiT's nodes of individuals reflect only the equalities that it has come across.
        hermit.precomputeInferences(InferenceType.SAME_INDIVIDUAL);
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
            compare("disjoint " + c, r -> r.getDisjointClasses(c));
            for (boolean direct : BOTH) {
                compare("below " + c + direct, r -> r.getSubClasses(c, direct));
                compare("above " + c + direct, r -> r.getSuperClasses(c, direct));
                compare("instances " + c + direct, r -> r.getInstances(c, direct));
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
            compare("disjoint " + p, r -> r.getDisjointObjectProperties(p));
            for (boolean direct : BOTH) {
                compare("below " + p + direct, r -> r.getSubObjectProperties(p, direct));
                compare("above " + p + direct, r -> r.getSuperObjectProperties(p, direct));
                compare("domains " + p + direct, r -> r.getObjectPropertyDomains(p, direct));
                compare("ranges " + p + direct, r -> r.getObjectPropertyRanges(p, direct));
            }
        }
    }

    @Test
    public void dataProperties() {
        List<OWLDataProperty> properties = new ArrayList<>(ontology.getDataPropertiesInSignature());
        properties.addAll(List.of(F.getOWLTopDataProperty(), F.getOWLBottomDataProperty(), Ontologies.attribute("value")));
        for (OWLDataProperty p : properties) {
            compare("equivalent " + p, r -> r.getEquivalentDataProperties(p));
            compare("disjoint " + p, r -> r.getDisjointDataProperties(p));
            for (boolean direct : BOTH) {
                compare("below " + p + direct, r -> r.getSubDataProperties(p, direct));
                compare("above " + p + direct, r -> r.getSuperDataProperties(p, direct));
                compare("domains " + p + direct, r -> r.getDataPropertyDomains(p, direct));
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
                compare("values " + a + p, r -> r.getDataPropertyValues(a, p));
            }
        }
    }

    /** Each axiom of the orchestra is asked of this ontology, and of this ontology without it. */
    @Test
    public void entailment() throws Exception {
        for (OWLAxiom axiom : new TreeSet<>(Ontologies.load(Ontologies.ORCHESTRA).getAxioms())) {
            if (axiom.isOfType(AxiomType.DATATYPE_DEFINITION) || axiom.isOfType(AxiomType.DECLARATION)) {
                continue;
            }
            compare("supported " + axiom, r -> r.isEntailmentCheckingSupported(axiom.getAxiomType()));
            compare("entailed " + axiom, r -> r.isEntailed(axiom));
            if (ontology.containsAxiom(axiom)) {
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
    }

    private List<OWLObjectPropertyExpression> objectPropertyExpressions() {
        List<OWLObjectPropertyExpression> properties = new ArrayList<>(List.of(Ontologies.link("fresh")));
        for (OWLObjectProperty property : ontology.getObjectPropertiesInSignature()) {
            properties.addAll(List.of(property, property.getInverseProperty()));
        }
        return properties;
    }

    private void compare(String question, Function<OWLReasoner, Object> ask) {
        asked++;
        String ours = shown(ask, shiq);
        String theirs = shown(ask, hermit);
        if (!ours.equals(theirs)) {
            differences.add((question + "\n  shiq:   " + ours + "\n  HermiT: " + theirs).replace(Ontologies.PREFIX, ""));
        }
    }

    private static String shown(Function<OWLReasoner, Object> ask, OWLReasoner reasoner) {
        try {
            return shown(ask.apply(reasoner));
        } catch (RuntimeException failure) {
            return failure.toString();
        }
    }

    private static String shown(Object answer) {
        if (!(answer instanceof Iterable)) {
            return answer.toString();
        }
        List<String> members = new ArrayList<>();
        ((Iterable<?>) answer).forEach(member -> members.add(shown(member)));
        members.sort(null);
        return members.toString();
    }
}
