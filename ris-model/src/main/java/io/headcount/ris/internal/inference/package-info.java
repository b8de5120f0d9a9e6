/** The path from a picture to instances. */
@NullMarked
package io.headcount.ris.internal.inference;

import org.jspecify.annotations.NullMarked;
