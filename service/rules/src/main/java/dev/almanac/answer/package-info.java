/** What goes with every answer: notices, the steps that led to it, or a refusal in its place. */
package dev.almanac.answer;
