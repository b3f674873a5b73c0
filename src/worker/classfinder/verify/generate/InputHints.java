package classfinder.verify.generate;

import java.util.List;

/**
 * What a class's profile says about the arguments that suit it.
 *
 * @param printed texts that the class itself returned, which its parsers are likely to accept
 * @param hugeNumbers whether no operation takes a number as a size, so that numbers may be far
 *     above 2,000
 */
public record InputHints(List<String> printed, boolean hugeNumbers) {}
