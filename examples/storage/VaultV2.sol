// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

type Price is uint96;

contract VaultV2 {
    struct Position {
        int24 tick;
        Price entry;
        string memo;
        uint256 openedAt;
    }

    /// @custom:storage-location erc7201:example.main
    struct Fees {
        uint32 rate;
        address collector;
    }

    address admin;
    bool paused;
    mapping(address => mapping(string => Position)) positions;
    uint64[] history;
    uint256 cap;
    uint256[46] __gap;
}
