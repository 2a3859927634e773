// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

struct AppStorage {
    uint128 supply;
    bool locked;
}

contract BurnFacet {
    function burn(uint256 amount) external {}
}

contract OddFacet {
    function collate_propagate_storage(bytes16) external {}
}
