/** Everything about a model but its weights, as its file holds it. */
@NullMarked
package io.headcount.ris.internal.architecture;

import org.jspecify.annotations.NullMarked;
