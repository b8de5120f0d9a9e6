/** {@code headcount segment}. */
@NullMarked
package io.headcount.app.segment;

import org.jspecify.annotations.NullMarked;
