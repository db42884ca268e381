package shiq.owlapi;

import static org.semanticweb.owlapi.reasoner.InferenceType.CLASS_ASSERTIONS;
import static org.semanticweb.owlapi.reasoner.InferenceType.CLASS_HIERARCHY;
import static org.semanticweb.owlapi.reasoner.InferenceType.DATA_PROPERTY_HIERARCHY;
import static org.semanticweb.owlapi.reasoner.InferenceType.OBJECT_PROPERTY_HIERARCHY;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.*;
import org.semanticweb.owlapi.util.Version;

/** The OWL API's questions, each as a request to the native side. */
final class ShiqReasoner implements OWLReasoner {
    static final String NAME = "shiq";
    private static final IRI OWL_2_DL = IRI.create("http://www.w3.org/ns/owl-profile/DL");
    /** About a name, these only read what has been computed, and tools ask them of every entity. */
    private static final Set<String> COMPUTED = Set.of("class-above", "class-below", "class-equivalent", "types");

    private final OWLOntology root;
    private final OWLOntologyManager manager;
    private final OWLDataFactory factory;
    private final OWLReasonerConfiguration configuration;
    private final BufferingMode mode;
    private final Premises premises;
    private final Engine engine;
    private final Nodes<OWLClass> classes;
    private final Nodes<OWLObjectPropertyExpression> objectProperties;
    private final Nodes<OWLDataProperty> dataProperties;
    private final Nodes<OWLNamedIndividual> individuals;

    ShiqReasoner(OWLOntology root, OWLReasonerConfiguration configuration, BufferingMode mode) {
        this.root = root;
        this.configuration = configuration;
        this.mode = mode;
        manager = root.getOWLOntologyManager();
        factory = manager.getOWLDataFactory();
        classes = Nodes.ofClasses(factory);
        objectProperties = Nodes.ofObjectProperties(factory);
        dataProperties = Nodes.ofDataProperties(factory);
        individuals = Nodes.ofIndividuals(factory);
        premises = new Premises(root);
        engine = new Engine(premises, configuration, mode);
        manager.addOntologyChangeListener(premises);
        engine.flush();
    }

    @Override
    public String getReasonerName() {
        return NAME;
    }

    @Override
    public Version getReasonerVersion() {
        int[] numbers = Native.version();
        return new Version(numbers[0], numbers[1], numbers[2], 0);
    }

    @Override
    public OWLOntology getRootOntology() {
        return root;
    }

    @Override
    public BufferingMode getBufferingMode() {
        return mode;
    }

    @Override
    public long getTimeOut() {
        return configuration.getTimeOut();
    }

    @Override
    public FreshEntityPolicy getFreshEntityPolicy() {
        return configuration.getFreshEntityPolicy();
    }

    @Override
    public IndividualNodeSetPolicy getIndividualNodeSetPolicy() {
        return configuration.getIndividualNodeSetPolicy();
    }

    @Override
    public void flush() {
        engine.flush();
    }

    @Override
    public List<OWLOntologyChange> getPendingChanges() {
        return mode == BufferingMode.BUFFERING ? premises.pendingChanges() : new ArrayList<>();
    }

    @Override
    public Set<OWLAxiom> getPendingAxiomAdditions() {
        return mode == BufferingMode.BUFFERING ? premises.pendingDifference().added : new HashSet<>();
    }

    @Override
    public Set<OWLAxiom> getPendingAxiomRemovals() {
        return mode == BufferingMode.BUFFERING ? premises.pendingDifference().removed : new HashSet<>();
    }

    @Override
    public void interrupt() {
        engine.interrupt();
    }

    @Override
    public void dispose() {
        manager.removeOntologyChangeListener(premises);
        engine.close();
    }

    @Override
    public Set<InferenceType> getPrecomputableInferenceTypes() {
        return EnumSet.of(CLASS_HIERARCHY, OBJECT_PROPERTY_HIERARCHY, DATA_PROPERTY_HIERARCHY, CLASS_ASSERTIONS);
    }

    @Override
    public void precomputeInferences(InferenceType... types) {
        Set<InferenceType> wanted = getPrecomputableInferenceTypes();
        wanted.retainAll(List.of(types));
        engine.answer(List.of(), () -> {
            wanted.forEach(engine::compute);
            return null;
        });
    }

    @Override
    public boolean isPrecomputed(InferenceType type) {
        return engine.hasComputed(type);
    }

    @Override
    public boolean isConsistent() {
        return engine.answer(List.of(), () -> isYes(engine.call("consistent")));
    }

    @Override
    public boolean isSatisfiable(OWLClassExpression expression) {
        return about(expression, () -> isYes(ask("satisfiable", expression, false)));
    }

    @Override
    public boolean isEntailmentCheckingSupported(AxiomType<?> type) {
        return true;
    }

    @Override
    public boolean isEntailed(OWLAxiom axiom) {
        return isEntailed(Set.of(axiom));
    }

    @Override
    public boolean isEntailed(Set<? extends OWLAxiom> axioms) {
        List<OWLAxiom> logical = axioms.stream()
                .filter(OWLAxiom::isLogicalAxiom)
                .map(OWLAxiom::getAxiomWithoutAnnotations)
                .collect(Collectors.toList());
        return engine.answer(logical, () -> {
            try {
                return isYes(engine.call("entails", Functional.document(logical)));
            } catch (Session.Refusal refusal) {
                throw because(new UnsupportedEntailmentTypeException(firstRefused(logical)), refusal);
            }
        });
    }

    @Override
    public Node<OWLClass> getUnsatisfiableClasses() {
        return getBottomClassNode();
    }

    @Override
    public Node<OWLClass> getTopClassNode() {
        return getEquivalentClasses(factory.getOWLThing());
    }

    @Override
    public Node<OWLClass> getBottomClassNode() {
        return getEquivalentClasses(factory.getOWLNothing());
    }

    @Override
    public NodeSet<OWLClass> getSubClasses(OWLClassExpression expression, boolean direct) {
        return classes.set(relatives(classes, "below", expression, direct));
    }

    @Override
    public NodeSet<OWLClass> getSuperClasses(OWLClassExpression expression, boolean direct) {
        return classes.set(relatives(classes, "above", expression, direct));
    }

    @Override
    public Node<OWLClass> getEquivalentClasses(OWLClassExpression expression) {
        return classes.node(relatives(classes, "equivalent", expression, false).get(0));
    }

    @Override
    public NodeSet<OWLClass> getDisjointClasses(OWLClassExpression expression) {
        return classes.set(relatives(classes, "disjoint", expression, false));
    }

    @Override
    public Node<OWLObjectPropertyExpression> getTopObjectPropertyNode() {
        return getEquivalentObjectProperties(factory.getOWLTopObjectProperty());
    }

    @Override
    public Node<OWLObjectPropertyExpression> getBottomObjectPropertyNode() {
        return getEquivalentObjectProperties(factory.getOWLBottomObjectProperty());
    }

    @Override
    public NodeSet<OWLObjectPropertyExpression> getSubObjectProperties(
            OWLObjectPropertyExpression property, boolean direct) {
        return objectProperties.set(relatives(objectProperties, "below", property, direct));
    }

    @Override
    public NodeSet<OWLObjectPropertyExpression> getSuperObjectProperties(
            OWLObjectPropertyExpression property, boolean direct) {
        return objectProperties.set(relatives(objectProperties, "above", property, direct));
    }

    @Override
    public Node<OWLObjectPropertyExpression> getEquivalentObjectProperties(OWLObjectPropertyExpression property) {
        return objectProperties.node(relatives(objectProperties, "equivalent", property, false).get(0));
    }

    @Override
    public NodeSet<OWLObjectPropertyExpression> getDisjointObjectProperties(OWLObjectPropertyExpression property) {
        return objectProperties.set(relatives(objectProperties, "disjoint", property, false));
    }

    @Override
    public Node<OWLObjectPropertyExpression> getInverseObjectProperties(OWLObjectPropertyExpression property) {
        return getEquivalentObjectProperties(property.getInverseProperty());
    }

    @Override
    public NodeSet<OWLClass> getObjectPropertyDomains(OWLObjectPropertyExpression property, boolean direct) {
        return domains(objectProperties, property, direct);
    }

    @Override
    public NodeSet<OWLClass> getObjectPropertyRanges(OWLObjectPropertyExpression property, boolean direct) {
        return getObjectPropertyDomains(property.getInverseProperty(), direct);
    }

    @Override
    public Node<OWLDataProperty> getTopDataPropertyNode() {
        return getEquivalentDataProperties(factory.getOWLTopDataProperty());
    }

    @Override
    public Node<OWLDataProperty> getBottomDataPropertyNode() {
        return getEquivalentDataProperties(factory.getOWLBottomDataProperty());
    }

    @Override
    public NodeSet<OWLDataProperty> getSubDataProperties(OWLDataProperty property, boolean direct) {
        return dataProperties.set(relatives(dataProperties, "below", property, direct));
    }

    @Override
    public NodeSet<OWLDataProperty> getSuperDataProperties(OWLDataProperty property, boolean direct) {
        return dataProperties.set(relatives(dataProperties, "above", property, direct));
    }

    @Override
    public Node<OWLDataProperty> getEquivalentDataProperties(OWLDataProperty property) {
        return dataProperties.node(relatives(dataProperties, "equivalent", property, false).get(0));
    }

    @Override
    public NodeSet<OWLDataProperty> getDisjointDataProperties(OWLDataPropertyExpression property) {
        return dataProperties.set(relatives(dataProperties, "disjoint", property, false));
    }

    @Override
    public NodeSet<OWLClass> getDataPropertyDomains(OWLDataProperty property, boolean direct) {
        return domains(dataProperties, property, direct);
    }

    @Override
    public NodeSet<OWLClass> getTypes(OWLNamedIndividual individual, boolean direct) {
        return about(individual, () -> {
            engine.compute(CLASS_HIERARCHY);
            engine.compute(CLASS_ASSERTIONS);
            return classes.set(ask("types", individual, direct));
        });
    }

    @Override
    public NodeSet<OWLNamedIndividual> getInstances(OWLClassExpression expression, boolean direct) {
        return about(expression, () -> {
            if (direct) {
                engine.compute(CLASS_HIERARCHY);
                engine.compute(CLASS_ASSERTIONS);
            }
            return grouped(ask("instances", expression, direct));
        });
    }

    @Override
    public NodeSet<OWLNamedIndividual> getObjectPropertyValues(
            OWLNamedIndividual individual, OWLObjectPropertyExpression property) {
        List<OWLObject> subjects = List.of(individual, property);
        return engine.answer(subjects, () -> grouped(ask("objects", subjects)));
    }

    @Override
    public Set<OWLLiteral> getDataPropertyValues(OWLNamedIndividual individual, OWLDataProperty property) {
        return engine.answer(List.of(individual, property), () ->
                ask("values", List.of(individual, property)).stream()
                        .map(this::literal)
                        .collect(Collectors.toSet()));
    }

    @Override
    public Node<OWLNamedIndividual> getSameIndividuals(OWLNamedIndividual individual) {
        return about(individual, () -> individuals.node(ask("same", List.of(individual)).get(0)));
    }

    @Override
    public NodeSet<OWLNamedIndividual> getDifferentIndividuals(OWLNamedIndividual individual) {
        return about(individual, () -> grouped(ask("different", List.of(individual))));
    }

    private <T> T about(OWLObject subject, Supplier<T> question) {
        try {
            return engine.answer(List.of(subject), question);
        } catch (Session.Refusal refusal) {
            if (subject instanceof OWLClassExpression) {
                var expression = (OWLClassExpression) subject;
                throw because(new ClassExpressionNotInProfileException(expression, OWL_2_DL), refusal);
            }
            throw refusal;
        }
    }

    private List<List<String>> relatives(Nodes<?> nodes, String relation, OWLObject subject, boolean direct) {
        return about(subject, () -> {
            engine.compute(nodes == classes
                    ? CLASS_HIERARCHY
                    : nodes == objectProperties ? OBJECT_PROPERTY_HIERARCHY : DATA_PROPERTY_HIERARCHY);
            return ask(nodes.kind + "-" + relation, subject, direct);
        });
    }

    private NodeSet<OWLClass> domains(Nodes<?> nodes, OWLObject property, boolean direct) {
        return about(property, () -> {
            engine.compute(CLASS_HIERARCHY);
            return classes.set(ask(nodes.kind + "-domains", property, direct));
        });
    }

    private List<List<String>> ask(String operation, OWLObject subject, boolean direct) {
        String reach = direct ? "direct" : "all";
        boolean isComputed = subject instanceof OWLEntity && COMPUTED.contains(operation);
        List<List<String>> rows = isComputed ? engine.lookUp(operation, Functional.subject(subject), reach) : null;
        return rows != null ? rows : ask(operation, List.of(subject), reach);
    }

    /** The declarations serve in case a property or an individual is fresh. */
    private List<List<String>> ask(String operation, List<OWLObject> subjects, String... options) {
        List<OWLAxiom> declarations = subjects.stream()
                .flatMap(subject -> subject.getSignature().stream())
                .filter(entity -> !entity.isOWLClass() && !entity.isOWLDatatype())
                .map(factory::getOWLDeclarationAxiom)
                .collect(Collectors.toList());
        List<String> request = new ArrayList<>(List.of("about", Functional.document(declarations), operation));
        subjects.forEach(subject -> request.add(Functional.subject(subject)));
        request.addAll(List.of(options));
        return engine.call(request.toArray(new String[0]));
    }

    /** Puts the individuals of the one row into nodes, as the configuration asks. */
    private NodeSet<OWLNamedIndividual> grouped(List<List<String>> answer) {
        boolean byName = getIndividualNodeSetPolicy() != IndividualNodeSetPolicy.BY_SAME_AS;
        List<List<String>> rows = new ArrayList<>();
        Set<String> placed = new HashSet<>();
        for (String name : answer.get(0)) {
            if (!placed.contains(name)) {
                List<String> row = byName ? List.of(name) : engine.call("same", "<" + name + ">").get(0);
                placed.addAll(row);
                rows.add(row);
            }
        }
        return individuals.set(rows);
    }

    /** A row has the lexical form, the datatype and the language. */
    private OWLLiteral literal(List<String> row) {
        return row.get(2).isEmpty()
                ? factory.getOWLLiteral(row.get(0), factory.getOWLDatatype(Names.iri(row.get(1))))
                : factory.getOWLLiteral(row.get(0), row.get(2));
    }

    /** The axiom to blame for the refusal of them all. */
    private OWLAxiom firstRefused(List<OWLAxiom> axioms) {
        for (OWLAxiom axiom : axioms.subList(0, axioms.size() - 1)) {
            try {
                engine.call("entails", Functional.document(List.of(axiom)));
            } catch (Session.Refusal refusal) {
                return axiom;
            }
        }
        return axioms.get(axioms.size() - 1);
    }

    private static RuntimeException because(RuntimeException failure, Session.Refusal refusal) {
        failure.initCause(refusal);
        return failure;
    }

    private static boolean isYes(List<List<String>> answer) {
        return answer.get(0).get(0).equals("true");
    }
}
