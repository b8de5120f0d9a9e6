/** Shows an overhead camera's people upright, and brings what is found back into its picture. */
@NullMarked
package io.headcount.ris.internal.overhead;

import org.jspecify.annotations.NullMarked;
