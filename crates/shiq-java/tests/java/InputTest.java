import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.*;

/** Input that is unusual, wrong, or outside OWL 2 DL. */
public final class InputTest {
    private static final OWLDataFactory F = Ontologies.FACTORY;

    private static OWLReasoner over(String axioms) throws Exception {
        return Ontologies.SHIQ.createNonBufferingReasoner(Ontologies.parse(axioms));
    }

    private static void add(OWLReasoner reasoner, OWLAxiom axiom) {
        reasoner.getRootOntology().getOWLOntologyManager().addAxiom(reasoner.getRootOntology(), axiom);
    }

    @Test
    public void theReasonerHasANameAndAVersion() throws Exception {
        OWLReasoner reasoner = over("");
        assertEquals("shiq", reasoner.getReasonerName());
        var version = reasoner.getReasonerVersion();
        String released = Ontologies.SHIQ.getClass().getPackage().getImplementationVersion();
        assertEquals(released, version.getMajor() + "." + version.getMinor() + "." + version.getPatch());
    }

    @Test
    public void anInconsistentOntologyAnswersNothingElse() throws Exception {
        OWLReasoner r = over("ClassAssertion(:A :a) SubClassOf(:A owl:Nothing) FunctionalDataProperty(:d)");
        assertFalse(r.isConsistent());
        var a = Ontologies.individual("a");
        List<ThrowingRunnable> questions = List.of(
                () -> r.precomputeInferences(InferenceType.CLASS_HIERARCHY),
                () -> r.isSatisfiable(Ontologies.type("A")),
                () -> r.isEntailed(Ontologies.axiom("SubClassOf(:A :B)")),
                r::getUnsatisfiableClasses,
                r::getTopObjectPropertyNode,
                r::getBottomDataPropertyNode,
                () -> r.getTypes(a, true),
                () -> r.getInstances(F.getOWLThing(), false),
                () -> r.getObjectPropertyValues(a, Ontologies.link("fresh")),
                () -> r.getDataPropertyValues(a, Ontologies.attribute("d")),
                () -> r.getSameIndividuals(a),
                () -> r.getDifferentIndividuals(a));
        questions.forEach(question -> assertThrows(InconsistentOntologyException.class, question));
    }

    @Test
    public void anAxiomOutsideTheLogicIsShownAndCanBeRemoved() throws Exception {
        OWLReasoner reasoner = over("TransitiveObjectProperty(:p)");
        assertTrue(reasoner.isConsistent());
        for (String text : List.of("FunctionalObjectProperty(:p)", "ClassAssertion(ObjectHasSelf(:p) :a)")) {
            OWLAxiom axiom = Ontologies.axiom(text);
            add(reasoner, axiom);
            for (int attempt = 0; attempt < 2; attempt++) {
                String message = assertThrows(OWLReasonerRuntimeException.class, reasoner::isConsistent).getMessage();
                assertTrue(message, message.contains(axiom.getAxiomType().getName() + "("));
            }
            reasoner.getRootOntology().getOWLOntologyManager().removeAxiom(reasoner.getRootOntology(), axiom);
            assertTrue(reasoner.isConsistent());
        }
    }

    @Test
    public void aQuestionOutsideTheLogicIsRefused() throws Exception {
        OWLReasoner reasoner = over("TransitiveObjectProperty(:p)");
        OWLClassExpression counting = Ontologies.expression("ObjectMaxCardinality(2 :p)");
        assertEquals(counting, assertThrows(ClassExpressionNotInProfileException.class,
                () -> reasoner.getSubClasses(counting, true)).getClassExpression());
        OWLAxiom refused = F.getOWLSubClassOfAxiom(Ontologies.type("A"), counting);
        Set<OWLAxiom> both = Set.of(refused, Ontologies.axiom("TransitiveObjectProperty(:p)"));
        assertEquals(refused,
                assertThrows(UnsupportedEntailmentTypeException.class, () -> reasoner.isEntailed(both)).getAxiom());
    }

    @Test
    public void freshEntitiesCanBeDisallowed() throws Exception {
        OWLReasoner reasoner = Ontologies.SHIQ.createReasoner(Ontologies.parse("SubClassOf(:A :B)"),
                new SimpleConfiguration(FreshEntityPolicy.DISALLOW, Long.MAX_VALUE));
        assertTrue(reasoner.isSatisfiable(Ontologies.expression("ObjectUnionOf(:A owl:Nothing)")));
        var refusal = assertThrows(FreshEntitiesException.class,
                () -> reasoner.isSatisfiable(Ontologies.expression("ObjectUnionOf(:A :C)")));
        assertEquals(List.of(Ontologies.type("C")), List.copyOf(refusal.getEntities()));
    }

    @Test
    public void anyStringServesAsAnIri() throws Exception {
        OWLReasoner reasoner = over("");
        Set<OWLClass> odd = new HashSet<>();
        for (String name : List.of("relative", "#x", "^x", "urn:a b", "urn:a%0020b", "urn:shiq:escaped:relative",
                "urn:a>)\n<", "urn:\0", "urn:é𝄞", "urn:\ud834", "urn:\ud835", "http://e.org/a/../b", "_:x")) {
            OWLClass type = F.getOWLClass(IRI.create(name));
            odd.add(type);
            add(reasoner, F.getOWLSubClassOfAxiom(type, Ontologies.type("Odd")));
        }
        assertEquals(odd, reasoner.getSubClasses(Ontologies.type("Odd"), true).getFlattened());
        odd.forEach(type -> assertEquals(Set.of(type), reasoner.getEquivalentClasses(type).getEntities()));
    }

    @Test
    public void oneNameServesAsAClassAPropertyAndAnIndividual() throws Exception {
        OWLReasoner reasoner = over("ObjectPropertyDomain(:x :x) ObjectPropertyAssertion(:x :x :y)");
        var all = Ontologies.expression("ObjectIntersectionOf(:x ObjectHasValue(:x :y) ObjectOneOf(:x))");
        assertEquals(Set.of("x"), Ontologies.names(reasoner.getInstances(all, false).getFlattened()));
    }

    @Test
    public void aPropertyOfBothKindsIsRefused() throws Exception {
        OWLReasoner reasoner = over("SubObjectPropertyOf(:p :q)");
        assertThrows(OWLReasonerRuntimeException.class,
                () -> reasoner.getSuperDataProperties(Ontologies.attribute("p"), true));
    }

    @Test
    public void aValueThatOnlyAClassImpliesIsFound() throws Exception {
        OWLReasoner reasoner = over("ClassAssertion(DataHasValue(:fee \"10\"^^xsd:integer) :a)");
        assertEquals(Set.of(F.getOWLLiteral(10)),
                reasoner.getDataPropertyValues(Ontologies.individual("a"), Ontologies.attribute("fee")));
    }

    @Test
    public void aLiteralThatIsNotUnicodeIsRefused() throws Exception {
        OWLReasoner reasoner = over("");
        add(reasoner,
                F.getOWLDataPropertyAssertionAxiom(Ontologies.attribute("d"), Ontologies.individual("a"), "\ud834"));
        assertThrows(OWLReasonerRuntimeException.class, reasoner::isConsistent);
    }

    @Test
    public void deepNestingIsAnsweredOrRefusedButNeverFatal() throws Exception {
        OWLReasoner reasoner = over("SubClassOf(:A ObjectSomeValuesFrom(:p :A))");
        OWLClassExpression nested = Ontologies.type("A");
        for (int depth = 1; depth <= 450; depth++) {
            nested = F.getOWLObjectSomeValuesFrom(Ontologies.link("p"), nested);
            if (depth == 390) {
                assertTrue(reasoner.getSubClasses(nested, true).containsEntity(Ontologies.type("A")));
            }
        }
        OWLClassExpression tooDeep = nested;
        var refusal = assertThrows(OWLReasonerRuntimeException.class, () -> reasoner.isSatisfiable(tooDeep));
        assertTrue(refusal.getMessage(), refusal.getMessage().contains("400"));
        assertTrue(reasoner.isConsistent());
    }

    @Test
    public void rulesApplyWithEveryKindOfAtom() throws Exception {
        OWLReasoner reasoner = over("ClassAssertion(:Person :ann)"
                + "DataPropertyAssertion(:age :ann \"40\"^^xsd:integer)"
                + "ObjectPropertyAssertion(:knows :ann :bob)"
                + "DifferentIndividuals(:ann :bob) SameIndividual(:bob :bobby)"
                + "DLSafeRule(Body(ClassAtom(:Person Variable(:x)) DataPropertyAtom(:age Variable(:x) Variable(:n))"
                + " DataRangeAtom(xsd:integer Variable(:n)) ObjectPropertyAtom(:knows Variable(:x) Variable(:y))"
                + " DifferentIndividualsAtom(Variable(:x) Variable(:y)) SameIndividualAtom(Variable(:y) :bobby)"
                + " BuiltInAtom(<http://www.w3.org/2003/11/swrlb#subtract>"
                + " Variable(:m) Variable(:n) \"1\"^^xsd:integer))"
                + " Head(DataPropertyAtom(:age Variable(:y) Variable(:m))))");
        assertEquals(Set.of(F.getOWLLiteral(39)),
                reasoner.getDataPropertyValues(Ontologies.individual("bob"), Ontologies.attribute("age")));
    }

    @Test
    public void aDatatypeDefinitionAndAnAnnotationCanBeAsked() throws Exception {
        OWLReasoner reasoner = over("DatatypeDefinition(:small xsd:byte)");
        assertTrue(reasoner.isEntailed(Ontologies.axiom("DatatypeDefinition(:small xsd:byte)")));
        assertFalse(reasoner.isEntailed(Ontologies.axiom("DatatypeDefinition(:small xsd:short)")));
        assertTrue(reasoner.isEntailed(Ontologies.axiom("AnnotationAssertion(rdfs:label :A \"a\")")));
    }
}
