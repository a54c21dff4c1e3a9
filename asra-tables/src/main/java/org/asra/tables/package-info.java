/** A table of text cells, and the contract of the classes that read one from a file. */
@NullMarked
package org.asra.tables;

import org.jspecify.annotations.NullMarked;
