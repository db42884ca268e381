import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.io.FileDocumentSource;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/**
 * Writes what OWLReasoner answers as the rows of the shiq command. Each line of the input has an ontology's file, a
 * task (consistent, classify, realize or realize-all) and the file to write, with tabs between.
 */
public final class Rows {
    private Rows() {}

    public static void main(String[] arguments) throws Exception {
        var jobs = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        String loaded = null;
        OWLReasoner reasoner = null;
        for (String line = jobs.readLine(); line != null; line = jobs.readLine()) {
            String[] job = line.split("\t");
            if (!job[0].equals(loaded)) {
                if (reasoner != null) {
                    reasoner.dispose();
                }
                loaded = job[0];
                var source = new FileDocumentSource(new File(loaded),
                        loaded.endsWith(".owx") ? new OWLXMLDocumentFormat() : new FunctionalSyntaxDocumentFormat());
                reasoner = Ontologies.SHIQ.createReasoner(
                        OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(source));
            }
            Files.write(Path.of(job[2]), answer(reasoner, job[1]));
        }
    }

    private static Set<String> answer(OWLReasoner reasoner, String task) {
        if (!reasoner.isConsistent()) {
            return Set.of("inconsistent");
        } else if (task.equals("consistent")) {
            return Set.of("consistent");
        }
        return task.equals("classify") ? classify(reasoner) : realize(reasoner, task);
    }

    private static Set<String> classify(OWLReasoner reasoner) {
        Set<String> rows = new TreeSet<>();
        Set<OWLClass> empty = reasoner.getUnsatisfiableClasses().getEntitiesMinusBottom();
        empty.forEach(type -> rows.add("unsatisfiable\t" + type.getIRI()));
        for (OWLClass type : reasoner.getRootOntology().getClassesInSignature()) {
            if (type.isOWLNothing() || empty.contains(type)) {
                continue;
            }
            for (OWLClass parent : reasoner.getSuperClasses(type, true).getFlattened()) {
                rows.add("subclass\t" + type.getIRI() + "\t" + parent.getIRI());
            }
            for (OWLClass same : reasoner.getEquivalentClasses(type).getEntitiesMinus(type)) {
                var pair = new TreeSet<>(Set.of(type.getIRI().toString(), same.getIRI().toString()));
                rows.add("equivalent\t" + String.join("\t", pair));
            }
        }
        return rows;
    }

    private static Set<String> realize(OWLReasoner reasoner, String task) {
        Set<String> rows = new TreeSet<>();
        for (OWLNamedIndividual individual : reasoner.getRootOntology().getIndividualsInSignature()) {
            for (OWLClass type : reasoner.getTypes(individual, task.equals("realize")).getFlattened()) {
                rows.add("type\t" + individual.getIRI() + "\t" + type.getIRI());
            }
        }
        return rows;
    }
}
