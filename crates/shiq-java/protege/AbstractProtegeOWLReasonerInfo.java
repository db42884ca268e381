package org.protege.editor.owl.model.inference;

import org.semanticweb.owlapi.reasoner.BufferingMode;
import org.semanticweb.owlapi.reasoner.OWLReasonerFactory;

/**
 * Stands in for Protégé's class of this name when the plug-in is compiled and tested, and stays out of the jar.
 * It declares what Protégé's class leaves to its subclasses.
 */
public abstract class AbstractProtegeOWLReasonerInfo {
    public abstract OWLReasonerFactory getReasonerFactory();

    public abstract BufferingMode getRecommendedBuffering();

    public abstract void initialise() throws Exception;

    public abstract void dispose() throws Exception;
}
