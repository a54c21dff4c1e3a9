/** The settings for JSON that the model file shares with all other files. */
@NullMarked
package org.asra.engine.internal.json;

import org.jspecify.annotations.NullMarked;
