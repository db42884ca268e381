import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotSame;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.apache.felix.framework.FrameworkFactory;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.osgi.framework.Bundle;
import org.osgi.framework.launch.Framework;
import org.protege.editor.owl.model.inference.AbstractProtegeOWLReasonerInfo;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/** Loads the jar in Apache Felix as Protégé would. The framework itself exports the OWL API and the stand-in. */
public final class BundleTest {
    private static final String EXPORTS = "org.protege.editor.owl.model.inference,"
            + "org.semanticweb.owlapi.model;org.semanticweb.owlapi.reasoner;org.semanticweb.owlapi.reasoner.impl;"
            + "org.semanticweb.owlapi.util;org.semanticweb.owlapi.vocab;version=4.5.29";

    @Rule
    public final TemporaryFolder storage = new TemporaryFolder();

    @Test
    public void theExtensionInPluginXmlGivesAWorkingReasoner() throws Exception {
        Map<String, String> settings = new HashMap<>();
        settings.put("org.osgi.framework.storage", storage.getRoot().getPath());
        settings.put("org.osgi.framework.system.packages.extra", EXPORTS);
        settings.put("felix.bootdelegation.implicit", "false");
        settings.put("felix.service.urlhandlers", "false");
        Framework felix = new FrameworkFactory().newFramework(settings);
        felix.start();
        try {
            var jar = Ontologies.SHIQ.getClass().getProtectionDomain().getCodeSource().getLocation();
            Bundle bundle = felix.getBundleContext().installBundle(jar.toString());
            bundle.start();
            assertEquals(Bundle.ACTIVE, bundle.getState());
            assertTrue(bundle.getHeaders().get("Bundle-SymbolicName").endsWith("singleton:=true"));
            assertNull(bundle.findEntries("org", "*", true));

            Class<?> extension = bundle.loadClass(extension(bundle));
            var info = (AbstractProtegeOWLReasonerInfo) extension.getConstructor().newInstance();
            info.initialise();
            assertEquals(BufferingMode.BUFFERING, info.getRecommendedBuffering());
            assertNotSame(Ontologies.SHIQ.getClass(), info.getReasonerFactory().getClass());
            OWLReasoner reasoner = info.getReasonerFactory().createReasoner(Ontologies.load(Ontologies.ORCHESTRA));
            assertEquals("shiq", reasoner.getReasonerName());
            assertEquals(bundle.getVersion().getMinor(), reasoner.getReasonerVersion().getMinor());
            var types = reasoner.getTypes(Ontologies.individual("annie"), false);
            assertTrue(types.containsEntity(Ontologies.type("Adult")));
            reasoner.dispose();
            info.dispose();
        } finally {
            felix.stop();
            felix.waitForStop(0);
        }
    }

    private static String extension(Bundle bundle) throws Exception {
        try (InputStream xml = bundle.getEntry("plugin.xml").openStream()) {
            return XPathFactory.newDefaultInstance().newXPath().evaluate(
                    "/plugin/extension[@point='org.protege.editor.owl.inference_reasonerfactory']"
                            + "[name/@value]/class/@value",
                    DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(xml));
        }
    }
}
