// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

type Price is uint96;

contract Vault {
    struct Position {
        int24 tick;
        Price entry;
        string memo;
    }

    /// @custom:storage-location erc7201:example.main
    struct Fees {
        uint16 rate;
        address collector;
    }

    address owner;
    bool paused;
    mapping(address => mapping(string => Position)) positions;
    uint64[] history;
    uint256[47] __gap;
}
