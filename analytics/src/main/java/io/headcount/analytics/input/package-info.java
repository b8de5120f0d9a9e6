/** What the analytics take in. */
@NullMarked
package io.headcount.analytics.input;

import org.jspecify.annotations.NullMarked;
