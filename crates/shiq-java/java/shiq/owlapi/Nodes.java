package shiq.owlapi;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLObject;
import org.semanticweb.owlapi.model.OWLObjectPropertyExpression;
import org.semanticweb.owlapi.reasoner.Node;
import org.semanticweb.owlapi.reasoner.NodeSet;
import org.semanticweb.owlapi.reasoner.impl.*;

/** Turns rows of names into the OWL API's nodes, for one kind of entity. A row is a node. */
final class Nodes<E extends OWLObject> {
    /** What the native side calls the kind. */
    final String kind;
    private final Function<String, E> entity;
    private final Function<Set<E>, Node<E>> node;
    private final Function<Set<Node<E>>, NodeSet<E>> set;

    private Nodes(
            String kind,
            Function<String, E> entity,
            Function<Set<E>, Node<E>> node,
            Function<Set<Node<E>>, NodeSet<E>> set) {
        this.kind = kind;
        this.entity = entity;
        this.node = node;
        this.set = set;
    }

    static Nodes<OWLClass> ofClasses(OWLDataFactory factory) {
        return new Nodes<>(
                "class", name -> factory.getOWLClass(Names.iri(name)), OWLClassNode::new, OWLClassNodeSet::new);
    }

    /** The name of an inverse begins with {@code ^}. */
    static Nodes<OWLObjectPropertyExpression> ofObjectProperties(OWLDataFactory factory) {
        return new Nodes<>(
                "object",
                name -> name.startsWith("^")
                        ? factory.getOWLObjectProperty(Names.iri(name.substring(1))).getInverseProperty()
                        : factory.getOWLObjectProperty(Names.iri(name)),
                OWLObjectPropertyNode::new,
                OWLObjectPropertyNodeSet::new);
    }

    static Nodes<OWLDataProperty> ofDataProperties(OWLDataFactory factory) {
        return new Nodes<>(
                "data",
                name -> factory.getOWLDataProperty(Names.iri(name)),
                OWLDataPropertyNode::new,
                OWLDataPropertyNodeSet::new);
    }

    static Nodes<OWLNamedIndividual> ofIndividuals(OWLDataFactory factory) {
        return new Nodes<>(
                "individual",
                name -> factory.getOWLNamedIndividual(Names.iri(name)),
                OWLNamedIndividualNode::new,
                OWLNamedIndividualNodeSet::new);
    }

    Node<E> node(List<String> row) {
        return node.apply(row.stream().map(entity).collect(Collectors.toSet()));
    }

    NodeSet<E> set(List<List<String>> rows) {
        Set<Node<E>> nodes = new HashSet<>();
        rows.forEach(row -> nodes.add(node(row)));
        return set.apply(nodes);
    }
}
