/** {@code headcount tail}. */
@NullMarked
package io.headcount.app.tail;

import org.jspecify.annotations.NullMarked;
