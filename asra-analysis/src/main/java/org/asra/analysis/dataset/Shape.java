package org.asra.analysis.dataset;

/** How nodes are joined. */
public sealed interface Shape permits Chain, Edges, Points {}
