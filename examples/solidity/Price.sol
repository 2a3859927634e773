// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

type Price is uint128;

using {add as +, sub as -} for Price global;

error BelowZero(Price have, Price take);

function add(Price a, Price b) pure returns (Price) {
    return Price.wrap(Price.unwrap(a) + Price.unwrap(b));
}

function sub(Price a, Price b) pure returns (Price) {
    if (Price.unwrap(b) > Price.unwrap(a)) revert BelowZero(a, b);
    return Price.wrap(Price.unwrap(a) - Price.unwrap(b));
}
