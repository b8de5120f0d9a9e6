/** The learned score that decides who is counted, and what it is told of each outline and head. */
@NullMarked
package io.headcount.ris.internal.scorer;

import org.jspecify.annotations.NullMarked;
