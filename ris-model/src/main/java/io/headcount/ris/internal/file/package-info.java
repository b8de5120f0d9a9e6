/** The model file: a network's architecture and weights. */
@NullMarked
package io.headcount.ris.internal.file;

import org.jspecify.annotations.NullMarked;
