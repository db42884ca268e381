package shiq.protege;

import org.protege.editor.owl.model.inference.AbstractProtegeOWLReasonerInfo;
import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;
import shiq.owlapi.ShiqReasonerFactory;

/** The entry in Protégé's Reasoner menu. It is public only so that Protégé can load it. */
public final class ShiqReasonerInfo extends AbstractProtegeOWLReasonerInfo {
    /** Called by Protégé. */
    public ShiqReasonerInfo() {}

    @Override
    public OWLReasonerFactory getReasonerFactory() {
        return new ShiqReasonerFactory();
    }

    @Override
    public BufferingMode getRecommendedBuffering() {
        return BufferingMode.BUFFERING;
    }

    @Override
    public void initialise() {}

    @Override
    public void dispose() {}
}
