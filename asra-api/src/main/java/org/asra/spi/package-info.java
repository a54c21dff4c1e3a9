/** What a plugin jar implements to offer a loss or an order by name. */
@NullMarked
package org.asra.spi;

import org.jspecify.annotations.NullMarked;
