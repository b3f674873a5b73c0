/**
 * The values on both sides of a rule: recipes that make them ({@link
 * classfinder.rules.value.Input}), how an object of a replaced class gets its {@link
 * classfinder.rules.value.Twin}, and copies that can be compared ({@link
 * classfinder.rules.value.Snapshot}).
 */
package classfinder.rules.value;
