package org.asra.app.operations;

/** How nodes are joined. */
public sealed interface Shape permits Chain, Edges {}
