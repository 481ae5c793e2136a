name: triangle
topology:
  nodes:
    ash: &router
      kind: linux
    birch:
      <<: *router
      labels: {graph-posX: "3", graph-posY: "4"}
    cedar:
  links:
    - endpoints: ["ash:eth1", "birch:eth1"]
      vars: {cost: 10}
    - endpoints: [birch:eth2, cedar:eth1]
      vars: {cost: 20}
    - type: veth
      endpoints:
        - {node: ash, interface: eth2}
        - {node: cedar, interface: eth2}
      vars: {cost: 45}
    - endpoints: ["ash:eth3", "host:ash-eth3"]
    - type: dummy
      endpoint: {node: cedar, interface: eth9}
