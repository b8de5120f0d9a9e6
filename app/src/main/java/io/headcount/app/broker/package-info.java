/** {@code headcount broker}. */
@NullMarked
package io.headcount.app.broker;

import org.jspecify.annotations.NullMarked;
