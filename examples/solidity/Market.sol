// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Price} from "./Price.sol";

enum Side {
    Buy,
    Sell
}

struct Order {
    Side side;
    Price limit;
}

interface IMarket {
    function place(Order calldata order) external;
}

contract Market is IMarket {
    Price public last;

    function place(Order calldata order) external {
        last = order.limit;
    }
}
