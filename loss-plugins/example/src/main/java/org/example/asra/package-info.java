/** A plugin jar as a third party would write it: one loss and one order, against the API alone. */
@NullMarked
package org.example.asra;

import org.jspecify.annotations.NullMarked;
