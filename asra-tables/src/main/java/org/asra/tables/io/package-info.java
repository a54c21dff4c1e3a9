/** Bytes and text on their way in and out: sources, encodings, limits, and files written whole or not at all. */
@NullMarked
package org.asra.tables.io;

import org.jspecify.annotations.NullMarked;
