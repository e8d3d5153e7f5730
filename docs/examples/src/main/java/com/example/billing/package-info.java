/** A small billing program. It takes JDK types, and imports nothing of Belljar. */
@NullMarked
package com.example.billing;

import org.jspecify.annotations.NullMarked;
