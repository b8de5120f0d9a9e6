/** {@code headcount train}. */
@NullMarked
package io.headcount.app.train;

import org.jspecify.annotations.NullMarked;
