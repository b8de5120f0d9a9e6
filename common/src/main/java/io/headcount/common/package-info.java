/** Plain helpers that several modules share: users' files, and the assignment problem. */
@NullMarked
package io.headcount.common;

import org.jspecify.annotations.NullMarked;
