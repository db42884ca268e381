package shiq.owlapi;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.OWLReasonerRuntimeException;

/**
 * Writes the functional syntax, without annotations. The OWL API's own renderer leaves out axioms with one operand and
 * escapes no IRI. This one writes all that it is given, or throws.
 */
final class Functional {
    private static final Pattern LANGUAGE = Pattern.compile("[A-Za-z0-9_-]+");

    private final StringBuilder out = new StringBuilder();
    private final Map<NodeID, Integer> blanks = new HashMap<>();

    private Functional() {}

    /** Takes only logical axioms and declarations. */
    static String document(Collection<? extends OWLAxiom> axioms) {
        Functional writer = new Functional();
        writer.out.append("Ontology(\n");
        for (OWLAxiom axiom : axioms) {
            writer.axiom(axiom);
            writer.out.append('\n');
        }
        return writer.out.append(')').toString();
    }

    /** An entity or an expression that a question is about. There an inverse is in Manchester syntax. */
    static String subject(OWLObject subject) {
        if (subject instanceof OWLObjectInverseOf) {
            return "inverse " + subject(((OWLObjectInverseOf) subject).getInverse());
        }
        Functional writer = new Functional();
        writer.write(subject);
        return writer.out.toString();
    }

    private void node(String constructor, Object... operands) {
        out.append(constructor).append('(');
        for (Object operand : operands) {
            write(operand);
            out.append(' ');
        }
        out.append(')');
    }

    /** An operand that is itself a constructor with operands. */
    private Runnable nested(String constructor, Object operands) {
        return () -> node(constructor, operands);
    }

    private void write(Object part) {
        if (part instanceof OWLEntity) {
            write(((OWLEntity) part).getIRI());
        } else if (part instanceof IRI) {
            out.append('<').append(Names.of((IRI) part)).append('>');
        } else if (part instanceof OWLClassExpression) {
            classExpression((OWLClassExpression) part);
        } else if (part instanceof OWLLiteral) {
            literal((OWLLiteral) part);
        } else if (part instanceof Collection) {
            for (Object member : (Collection<?>) part) {
                write(member);
                out.append(' ');
            }
        } else if (part instanceof Integer) {
            out.append(part);
        } else if (part instanceof Runnable) {
            ((Runnable) part).run();
        } else if (part instanceof OWLObjectInverseOf) {
            node("ObjectInverseOf", ((OWLObjectInverseOf) part).getInverse());
        } else if (part instanceof OWLAnonymousIndividual) {
            NodeID id = ((OWLAnonymousIndividual) part).getID();
            out.append("_:b").append(blanks.computeIfAbsent(id, unseen -> blanks.size()));
        } else if (part instanceof SWRLObject) {
            rulePart((SWRLObject) part);
        } else {
            dataRange(part);
        }
    }

    private void axiom(OWLAxiom axiom) {
        String name = axiom.getAxiomType().getName();
        if (axiom instanceof OWLDeclarationAxiom) {
            OWLEntity entity = ((OWLDeclarationAxiom) axiom).getEntity();
            node(name, nested(entity.getEntityType().getName(), entity));
        } else if (axiom instanceof OWLSubClassOfAxiom) {
            var inclusion = (OWLSubClassOfAxiom) axiom;
            node(name, inclusion.getSubClass(), inclusion.getSuperClass());
        } else if (axiom instanceof OWLNaryClassAxiom) {
            node(name, ((OWLNaryClassAxiom) axiom).getClassExpressionsAsList());
        } else if (axiom instanceof OWLDisjointUnionAxiom) {
            var union = (OWLDisjointUnionAxiom) axiom;
            node(name, union.getOWLClass(), union.getClassExpressions());
        } else if (axiom instanceof OWLClassAssertionAxiom) {
            var assertion = (OWLClassAssertionAxiom) axiom;
            node(name, assertion.getClassExpression(), assertion.getIndividual());
        } else if (axiom instanceof OWLPropertyAssertionAxiom) {
            var assertion = (OWLPropertyAssertionAxiom<?, ?>) axiom;
            node(name, assertion.getProperty(), assertion.getSubject(), assertion.getObject());
        } else if (axiom instanceof OWLNaryIndividualAxiom) {
            node(name, ((OWLNaryIndividualAxiom) axiom).getIndividualsAsList());
        } else if (axiom instanceof OWLHasKeyAxiom) {
            var key = (OWLHasKeyAxiom) axiom;
            node(name, key.getClassExpression(), nested("", key.getObjectPropertyExpressions()),
                    nested("", key.getDataPropertyExpressions()));
        } else if (axiom instanceof OWLDatatypeDefinitionAxiom) {
            var definition = (OWLDatatypeDefinitionAxiom) axiom;
            node(name, definition.getDatatype(), definition.getDataRange());
        } else if (axiom instanceof SWRLRule) {
            var rule = (SWRLRule) axiom;
            node("DLSafeRule", nested("Body", rule.getBody()), nested("Head", rule.getHead()));
        } else {
            propertyAxiom(name, axiom);
        }
    }

    private void propertyAxiom(String name, OWLAxiom axiom) {
        if (axiom instanceof OWLSubPropertyAxiom) {
            var inclusion = (OWLSubPropertyAxiom<?>) axiom;
            node(name, inclusion.getSubProperty(), inclusion.getSuperProperty());
        } else if (axiom instanceof OWLSubPropertyChainOfAxiom) {
            var chain = (OWLSubPropertyChainOfAxiom) axiom;
            node("SubObjectPropertyOf", nested("ObjectPropertyChain", chain.getPropertyChain()),
                    chain.getSuperProperty());
        } else if (axiom instanceof OWLInverseObjectPropertiesAxiom) {
            var inverses = (OWLInverseObjectPropertiesAxiom) axiom;
            node(name, inverses.getFirstProperty(), inverses.getSecondProperty());
        } else if (axiom instanceof OWLNaryPropertyAxiom) {
            node(name, ((OWLNaryPropertyAxiom<?>) axiom).getProperties());
        } else if (axiom instanceof OWLPropertyDomainAxiom) {
            var domain = (OWLPropertyDomainAxiom<?>) axiom;
            node(name, domain.getProperty(), domain.getDomain());
        } else if (axiom instanceof OWLPropertyRangeAxiom) {
            var range = (OWLPropertyRangeAxiom<?, ?>) axiom;
            node(name, range.getProperty(), range.getRange());
        } else if (axiom instanceof OWLIrreflexiveObjectPropertyAxiom) {
            // The OWL API misspells the name of this type.
            node("IrreflexiveObjectProperty", ((OWLIrreflexiveObjectPropertyAxiom) axiom).getProperty());
        } else if (axiom instanceof OWLUnaryPropertyAxiom) {
            node(name, ((OWLUnaryPropertyAxiom<?>) axiom).getProperty());
        } else {
            throw unwritable(axiom);
        }
    }

    private void classExpression(OWLClassExpression expression) {
        String name = expression.getClassExpressionType().getName();
        if (expression instanceof OWLCardinalityRestriction) {
            var count = (OWLCardinalityRestriction<?>) expression;
            node(name, count.getCardinality(), count.getProperty(), count.getFiller());
        } else if (expression instanceof OWLObjectHasSelf) {
            node(name, ((OWLObjectHasSelf) expression).getProperty());
        } else if (expression instanceof OWLRestriction) {
            node(name, ((OWLRestriction) expression).getProperty(), ((HasFiller<?>) expression).getFiller());
        } else if (expression instanceof OWLNaryBooleanClassExpression) {
            var operands = ((OWLNaryBooleanClassExpression) expression).getOperandsAsList();
            if (operands.isEmpty()) {
                out.append(expression instanceof OWLObjectUnionOf ? "owl:Nothing" : "owl:Thing");
            } else {
                node(name, operands);
            }
        } else if (expression instanceof OWLObjectComplementOf) {
            node(name, ((OWLObjectComplementOf) expression).getOperand());
        } else if (expression instanceof OWLObjectOneOf) {
            node(name, ((OWLObjectOneOf) expression).getIndividuals());
        } else {
            throw unwritable(expression);
        }
    }

    private void dataRange(Object range) {
        if (range instanceof OWLNaryDataRange) {
            String name = range instanceof OWLDataUnionOf ? "DataUnionOf" : "DataIntersectionOf";
            node(name, ((OWLNaryDataRange) range).getOperands());
        } else if (range instanceof OWLDataComplementOf) {
            node("DataComplementOf", ((OWLDataComplementOf) range).getDataRange());
        } else if (range instanceof OWLDataOneOf) {
            node("DataOneOf", ((OWLDataOneOf) range).getValues());
        } else if (range instanceof OWLDatatypeRestriction) {
            var restriction = (OWLDatatypeRestriction) range;
            node("DatatypeRestriction", restriction.getDatatype(), restriction.getFacetRestrictions());
        } else if (range instanceof OWLFacetRestriction) {
            write(((OWLFacetRestriction) range).getFacet().getIRI());
            write(((OWLFacetRestriction) range).getFacetValue());
        } else {
            throw unwritable(range);
        }
    }

    private void rulePart(SWRLObject part) {
        if (part instanceof SWRLVariable) {
            node("Variable", ((SWRLVariable) part).getIRI());
        } else if (part instanceof SWRLIndividualArgument) {
            write(((SWRLIndividualArgument) part).getIndividual());
        } else if (part instanceof SWRLLiteralArgument) {
            write(((SWRLLiteralArgument) part).getLiteral());
        } else if (part instanceof SWRLBuiltInAtom) {
            var atom = (SWRLBuiltInAtom) part;
            node("BuiltInAtom", atom.getPredicate(), atom.getArguments());
        } else if (part instanceof SWRLUnaryAtom) {
            var atom = (SWRLUnaryAtom<?>) part;
            String name = atom instanceof SWRLClassAtom ? "ClassAtom" : "DataRangeAtom";
            node(name, atom.getPredicate(), atom.getArgument());
        } else if (part instanceof SWRLSameIndividualAtom || part instanceof SWRLDifferentIndividualsAtom) {
            var atom = (SWRLBinaryAtom<?, ?>) part;
            String name = atom instanceof SWRLSameIndividualAtom ? "SameIndividualAtom" : "DifferentIndividualsAtom";
            node(name, atom.getFirstArgument(), atom.getSecondArgument());
        } else if (part instanceof SWRLBinaryAtom) {
            var atom = (SWRLBinaryAtom<?, ?>) part;
            String name = atom instanceof SWRLDataPropertyAtom ? "DataPropertyAtom" : "ObjectPropertyAtom";
            node(name, atom.getPredicate(), atom.getFirstArgument(), atom.getSecondArgument());
        } else {
            throw unwritable(part);
        }
    }

    private void literal(OWLLiteral literal) {
        String text = literal.getLiteral();
        boolean isBroken = text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE);
        if (isBroken || literal.hasLang() && !LANGUAGE.matcher(literal.getLang()).matches()) {
            throw unwritable(literal);
        }
        out.append('"').append(text.replace("\\", "\\\\").replace("\"", "\\\"")).append('"');
        if (literal.hasLang()) {
            out.append('@').append(literal.getLang());
        } else if (!literal.isRDFPlainLiteral()) {
            out.append("^^");
            write(literal.getDatatype());
        }
    }

    private static OWLReasonerRuntimeException unwritable(Object part) {
        return new OWLReasonerRuntimeException("this is not well-formed OWL 2: " + part);
    }
}
