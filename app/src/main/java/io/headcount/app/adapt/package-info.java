/** {@code headcount adapt}. */
@NullMarked
package io.headcount.app.adapt;

import org.jspecify.annotations.NullMarked;
