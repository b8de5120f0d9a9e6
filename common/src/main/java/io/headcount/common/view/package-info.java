/**
 * What a fixed camera usually sees, and what follows from it: whether its view is impaired, which
 * of its "people" are fixtures, and what has changed. {@link io.headcount.common.view.UsualView} is
 * the way in.
 */
@NullMarked
package io.headcount.common.view;

import org.jspecify.annotations.NullMarked;
